package dev.furrow.raster;

import dev.furrow.crs.CoordinateSystem;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** The files of an upload, out of their ZIP, tar or gzip, in a folder that closing removes. */
final class Unpacked implements AutoCloseable {
  private static final long MOST_BYTES = 768L << 20;
  private static final int MOST_FILES = 1_000;
  private static final int DEEPEST = 3;
  private static final int LONGEST_SIDECAR = 32 << 10;
  static final String WORLD_FILES = "tfw|pgw|pngw|wld";
  private static final String SIDECARS = "prj|aux\\.xml|" + WORLD_FILES;
  private static final int TAR_MAGIC_AT = 257;

  /** The litter of macOS. */
  private static final Pattern LITTER = Pattern.compile("(.*/)?\\._.*");

  private final Path folder = Files.createTempDirectory("furrow-raster");
  private final List<Path> created = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final Pattern wanted;
  private long bytes;

  /** A file, with its name in small letters. */
  record Member(String name, Path path) {
    String head() throws IOException {
      return text(512);
    }

    private String text(int length) throws IOException {
      try (InputStream in = Files.newInputStream(path)) {
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
      }
    }
  }

  Unpacked(RasterKind kind) throws IOException {
    String own = kind == RasterKind.TERRAIN ? "hgt" : "png";
    wanted =
        Pattern.compile(".*\\.(tiff?|asc|xyz|bil|img|zip|gz|tgz|tar|" + own + "|" + SIDECARS + ")");
  }

  void add(String name, Path file) throws IOException {
    add(new Member(name.toLowerCase(Locale.ROOT), file), 0);
  }

  List<Member> rasters() {
    return members.stream()
        .filter(
            member -> members.size() == 1 || !member.name.matches("(?s).*\\.(" + SIDECARS + ")"))
        .toList();
  }

  /** The text of the file that has the raster's name with one of some other extensions. */
  Optional<String> sidecar(Member raster, String extensions) throws IOException {
    String name =
        Pattern.quote(raster.name.replaceFirst("\\.\\w+$", "")) + "\\.(" + extensions + ")";
    for (Member member : members) {
      if (member.name.matches(name)) {
        return Optional.of(member.text(LONGEST_SIDECAR).replace("ï»¿", ""))
            .filter(text -> !text.isBlank());
      }
    }
    return Optional.empty();
  }

  Optional<CoordinateSystem> prj(Member raster) throws IOException {
    return sidecar(raster, "prj").map(CoordinateSystem::fromWkt);
  }

  private void add(Member member, int depth) throws IOException {
    String head = member.head();
    boolean zip = head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    boolean tar = head.startsWith("ustar", TAR_MAGIC_AT);
    if (!zip && !tar && !head.startsWith("\037\213\010")) {
      members.add(member);
    } else if (depth == DEEPEST) {
      throw RasterRefusals.unknownFormat("The archives are nested too deeply.");
    } else if (zip) {
      addZip(member.path, depth);
    } else if (tar) {
      addTar(member.path, depth);
    } else {
      try (InputStream packed = Files.newInputStream(member.path);
          InputStream in = new GZIPInputStream(packed, 1 << 16)) {
        add(new Member(member.name.replaceFirst("\\.gz$", ""), copy(in)), depth + 1);
      }
    }
  }

  private void addZip(Path file, int depth) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      List<? extends ZipEntry> entries =
          zip.stream().filter(entry -> isWanted(nameOf(entry))).limit(MOST_FILES + 1).toList();
      requireRoom(bytes + entries.stream().mapToDouble(ZipEntry::getSize).sum(), entries.size());
      for (ZipEntry entry : entries) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          Path copy = copy(in);
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw RasterRefusals.broken("A file in the ZIP fails its checksum.");
          }
          add(new Member(nameOf(entry), copy), depth + 1);
        }
      }
    }
  }

  private void addTar(Path file, int depth) throws IOException {
    try (InputStream packed = Files.newInputStream(file);
        TarArchiveInputStream tar = new TarArchiveInputStream(new BufferedInputStream(packed))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile()
            && !entry.isLink()
            && !entry.isSymbolicLink()
            && isWanted(plain(entry.getName()))) {
          add(new Member(plain(entry.getName()), copy(tar)), depth + 1);
        }
      }
    } catch (FileSystemException ours) {
      throw ours;
    } catch (IOException | IllegalArgumentException e) {
      throw RasterRefusals.broken("The tar archive is cut short, or its headers make no sense.");
    }
  }

  private static String nameOf(ZipEntry entry) {
    return plain(entry.getName());
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace('\\', '/');
  }

  private boolean isWanted(String name) {
    return wanted.matcher(name).matches() && !LITTER.matcher(name).matches();
  }

  /** Counts as it goes, since the size that an archive states may be false. */
  private Path copy(InputStream in) throws IOException {
    Path file = folder.resolve(Integer.toString(created.size()));
    created.add(file);
    try (OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count; (count = in.read(buffer)) >= 0; ) {
        bytes += count;
        requireRoom((double) bytes, created.size());
        out.write(buffer, 0, count);
      }
    }
    return file;
  }

  private static void requireRoom(double bytes, int files) {
    if (bytes > MOST_BYTES || files > MOST_FILES) {
      throw RasterRefusals.tooLarge(
          "The archive unpacks to more than "
              + (MOST_BYTES >> 20)
              + " MB or "
              + MOST_FILES
              + " files.");
    }
  }

  @Override
  public void close() throws IOException {
    for (Path file : created) {
      Files.deleteIfExists(file);
    }
    Files.delete(folder);
  }
}
