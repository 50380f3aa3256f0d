package dev.furrow.formats;

/** A file to download. Its name is plain ASCII, safe in a header and on any file system. */
@SuppressWarnings("ArrayRecordComponent")
public record ExportFile(String fileName, String mediaType, byte[] bytes) {}
