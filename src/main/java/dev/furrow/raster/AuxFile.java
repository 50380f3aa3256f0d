package dev.furrow.raster;

import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** What GDAL keeps in the .aux.xml beside a raster. It overrules the raster's own. */
record AuxFile(String xml) {
  static AuxFile beside(Unpacked files, Unpacked.Member raster) throws IOException {
    return new AuxFile(files.sidecar(raster, "\\w+\\.aux\\.xml").orElse(""));
  }

  boolean scales() {
    return number("Scale").or(() -> number("Offset")).isPresent();
  }

  double scale() {
    return number("Scale").orElse(1.0);
  }

  Optional<String> unit() {
    return element("UnitType");
  }

  /** Changes the cells of a row as they were stored into what they mean. */
  UnaryOperator<float[]> reading() {
    double scale = scale();
    double offset = number("Offset").orElse(0.0);
    float noData = number("NoDataValue").orElse(Double.NaN).floatValue();
    return cells -> {
      for (int i = 0; !xml.isEmpty() && i < cells.length; i++) {
        cells[i] = cells[i] == noData ? Float.NaN : (float) (cells[i] * scale + offset);
      }
      return cells;
    };
  }

  private Optional<Double> number(String name) {
    return element(name)
        .filter(text -> text.matches("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d+)?"))
        .map(Double::valueOf);
  }

  private Optional<String> element(String name) {
    return Pattern.compile("<" + name + "(?: [^>]{0,99})?>([^<]{1,99})<")
        .matcher(xml)
        .results()
        .findFirst()
        .map(found -> found.group(1).strip());
  }
}
