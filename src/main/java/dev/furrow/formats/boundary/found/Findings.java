package dev.furrow.formats.boundary.found;

import dev.furrow.contract.Refusal;
import dev.furrow.crs.CoordinateSystem;
import dev.furrow.formats.boundary.found.Shape.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Collects what the readers find in a file, and applies the caller's options to it. */
public final class Findings {
  /** What the file is read for. */
  public enum Purpose {
    AREA,
    CORRIDOR,
    POINTS,
    ZONES,
    TRACK;

    public boolean wantsLines() {
      return this == CORRIDOR || this == TRACK;
    }
  }

  private final Purpose purpose;
  private final @Nullable CoordinateSystem chosenCrs;
  private final @Nullable AxisOrder chosenOrder;
  private final List<Shape> shapes = new ArrayList<>();
  private final Warnings warnings = new Warnings();
  private final StationSettings settings = new StationSettings(warnings);
  private Label file = Label.NONE;
  private boolean oneOfSeveral;
  private boolean degreesByFormat;
  private @Nullable CoordinateSystem declaredCrs;
  private int features;
  private long vertices;

  public Findings(
      Purpose purpose, @Nullable CoordinateSystem chosenCrs, @Nullable AxisOrder chosenOrder) {
    this.purpose = purpose;
    this.chosenCrs = chosenCrs;
    this.chosenOrder = chosenOrder;
  }

  /**
   * Starts an archive's next file. Among several, the options hold only for those that leave their
   * system open: a system named for a bare Shapefile must not move the zones beside it.
   */
  public void beginFile(Label label, boolean isOneOfSeveral) {
    file = label;
    oneOfSeveral = isOneOfSeveral && !CoordinateSystem.LOCAL.equals(chosenCrs);
    degreesByFormat = false;
    declaredCrs = null;
  }

  /** The label that each feature of the present file starts from. */
  public Label file() {
    return file;
  }

  /** The format prescribes WGS84. Files break that rule, so the numbers are still checked. */
  public void expectDegrees() {
    degreesByFormat = true;
  }

  /** The system of the shapes that follow, or none. One that is overridden need not be known. */
  public void declare(Supplier<@Nullable CoordinateSystem> crs) {
    try {
      declaredCrs = crs.get();
    } catch (Refusal unknown) {
      if (chosenCrs == null) {
        throw unknown;
      }
      declaredCrs = null;
    }
  }

  /** The system that the caller named, or else the one that was declared last. */
  public @Nullable CoordinateSystem crs() {
    return chosenCrs == null || (oneOfSeveral && declaredCrs != null) ? declaredCrs : chosenCrs;
  }

  public AxisOrder orderOr(AxisOrder own) {
    return Objects.requireNonNullElse(chosenOrder, own);
  }

  public boolean orderIsChosen() {
    return chosenOrder != null;
  }

  public Purpose purpose() {
    return purpose;
  }

  public List<Shape> shapes() {
    return shapes;
  }

  public Warnings warnings() {
    return warnings;
  }

  public StationSettings settings() {
    return settings;
  }

  /** Starts a feature whose vertices have longitude or easting first. */
  public Feature feature(Label label) {
    return feature(label, AxisOrder.LON_LAT);
  }

  public Feature feature(Label label, AxisOrder order) {
    return new Feature(features++, label, order);
  }

  /** Takes the shapes that share one label. */
  public final class Feature {
    private final int number;
    private final Label label;
    private final AxisOrder order;

    private Feature(int number, Label label, AxisOrder order) {
      this.number = number;
      this.label = label;
      this.order = order;
    }

    public Feature ordered(AxisOrder other) {
      return new Feature(number, label, other);
    }

    public void rings(Form form, List<List<Coordinate>> rings) {
      add(form, rings, 0);
    }

    public void line(List<Coordinate> line) {
      strip(line, 0);
    }

    /** A line with a width of its own. */
    public void strip(List<Coordinate> line, double widthMeters) {
      if (!line.isEmpty()) {
        add(Form.LINE, List.of(line), widthMeters / 2);
      }
    }

    public void point(Coordinate point) {
      add(Form.POINT, List.of(List.of(point)), 0);
    }

    public void circle(Coordinate centre, double radiusMeters) {
      if (!(radiusMeters > 0 && centre.isValid())) {
        throw FileText.broken(
            "A circle has no usable centre or radius: " + label.quoted() + ".",
            "Draw the circle again.");
      }
      add(Form.CIRCLE, List.of(List.of(centre)), radiusMeters);
    }

    private void add(Form form, List<List<Coordinate>> rings, double radiusMeters) {
      vertices += rings.stream().mapToInt(ring -> Math.max(1, ring.size())).sum();
      FileLimits.check(
          vertices,
          purpose == Purpose.ZONES ? FileLimits.ZONE_VERTICES : FileLimits.VERTICES,
          "vertices");
      if (!rings.stream().flatMap(List::stream).allMatch(Coordinate::isValid)) {
        throw FileText.broken(
            "A coordinate is not a number in " + label.quoted() + ".", "Export the file again.");
      }
      if (rings.stream().allMatch(List::isEmpty)) {
        warnings.skip("empty feature");
        return;
      }
      boolean speaksForItself =
          oneOfSeveral
              && degreesByFormat
              && rings.get(0).stream()
                  .allMatch(at -> Math.max(Math.abs(at.x), Math.abs(at.y)) <= 180);
      shapes.add(
          new Shape(
              number,
              label,
              form,
              rings,
              chosenOrder == null || speaksForItself ? order : chosenOrder,
              speaksForItself ? declaredCrs : crs(),
              radiusMeters));
    }
  }
}
