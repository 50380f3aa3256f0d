package dev.furrow.raster;

import dev.furrow.crs.CoordinateSystem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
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

/** The files of an upload, out of their ZIP or gzip, in a folder that closing removes. */
final class Unpacked implements AutoCloseable {
  private static final long MOST_BYTES = 768L << 20;
  private static final int MOST_FILES = 1_000;
  private static final int DEEPEST = 2;
  private static final int LONGEST_SIDECAR = 32 << 10;
  static final String WORLD_FILES = "tfw|pgw|pngw|wld";
  private static final String SIDECARS = "prj|" + WORLD_FILES;

  /** The litter of macOS, and the quality layers that come with ASTER and ALOS tiles. */
  private static final Pattern UNWANTED = Pattern.compile("(.*/)?\\._.*|.*_(num|msk|stk)\\.tif");

  private final Path folder = Files.createTempDirectory("furrow-raster");
  private final List<Path> created = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private final Pattern wanted;
  private long bytes;

  /** A file, with its name in small letters. */
  record Member(String name, Path path) {
    String head() throws IOException {
      return text(64);
    }

    private String text(int length) throws IOException {
      try (InputStream in = Files.newInputStream(path)) {
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
      }
    }
  }

  Unpacked(RasterKind kind) throws IOException {
    String own = kind == RasterKind.TERRAIN ? "hgt" : "png";
    wanted = Pattern.compile(".*\\.(tiff?|asc|zip|gz|" + own + "|" + SIDECARS + ")");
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
    if (!zip && !head.startsWith("\037\213\010")) {
      members.add(member);
    } else if (depth == DEEPEST) {
      throw RasterRefusals.unknownFormat("The archives are nested too deeply.");
    } else if (zip) {
      addZip(member.path, depth);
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

  private static String nameOf(ZipEntry entry) {
    return entry.getName().toLowerCase(Locale.ROOT).replace('\\', '/');
  }

  private boolean isWanted(String name) {
    return wanted.matcher(name).matches() && !UNWANTED.matcher(name).matches();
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
