package dev.furrow.raster;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.stream.FileImageInputStream;

/** The tags of a TIFF's or BigTIFF's full image, which is not one of its overviews. */
record TiffTags(Directory directory, ByteOrder byteOrder) {
  private static final int OVERVIEW = 1;
  private static final int MASK = 4;
  private static final int MOST_TAG_BYTES = 8 << 20;

  static boolean begins(String head) {
    return head.matches("(?s)(II[*+]\0|MM\0[*+]).*");
  }

  static TiffTags read(Path file) throws IOException {
    List<TiffTags> images;
    try (FileImageInputStream in = new Rationed(file)) {
      CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(in);
      images =
          IntStream.range(0, all.directoryCount())
              .mapToObj(index -> new TiffTags(all.getDirectory(index), in.getByteOrder()))
              .toList();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new IIOException("A tag points outside the file", e);
    }
    if (images.stream().anyMatch(image -> image.is(MASK))) {
      throw RasterRefusals.unsupported("The file marks its voids with a mask.");
    }
    return images.stream()
        .filter(image -> !image.is(OVERVIEW))
        .findFirst()
        .orElseThrow(() -> RasterRefusals.broken("It holds no image."));
  }

  /** Empty if the tag is absent. */
  double[] numbers(int tag) {
    Entry entry = directory.getEntryById(tag);
    if (entry == null) {
      return new double[0];
    }
    Object value = entry.getValue();
    return value.getClass().isArray()
        ? IntStream.range(0, Array.getLength(value))
            .mapToDouble(index -> number(Array.get(value, index), tag))
            .toArray()
        : new double[] {number(value, tag)};
  }

  int integer(int tag, int absent) {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? absent : (int) numbers[0];
  }

  /** Empty if the tag is absent. */
  String text(int tag) {
    Entry entry = directory.getEntryById(tag);
    Object value = entry == null ? "" : entry.getValue();
    if (value instanceof String[] parts) {
      return String.join("|", parts);
    } else if (value instanceof String text) {
      return text;
    }
    throw unreadable(tag);
  }

  private boolean is(int kind) {
    return (integer(TIFF.TAG_SUBFILE_TYPE, 0) & kind) != 0;
  }

  private static double number(Object value, int tag) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw unreadable(tag);
  }

  private static RuntimeException unreadable(int tag) {
    return RasterRefusals.broken("Its tag " + tag + " cannot be read.");
  }

  /** Many tags may point at the same bytes, so that a small file could fill the heap. */
  private static final class Rationed extends FileImageInputStream {
    private long bytesRead;

    Rationed(Path file) throws IOException {
      super(file.toFile());
    }

    /** A file system fails on an offset beyond its own largest file, as if it were at fault. */
    @Override
    public void seek(long position) throws IOException {
      super.seek(Math.min(position, length()));
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      // Each small read stands for an object on the heap.
      bytesRead += Math.max(length, 64);
      if (bytesRead > MOST_TAG_BYTES) {
        throw RasterRefusals.unsupported("The file has more tags than an elevation model needs.");
      }
      return super.read(bytes, offset, length);
    }
  }
}
