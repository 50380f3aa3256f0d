package dev.furrow.formats.mission;

/** A ground station's mission format. */
public interface MissionWriter {
  /** How many items the target usually holds. */
  int defaultItemLimit();

  /** Whether the target can load the mission if it holds so many items. */
  boolean fits(Mission mission, int itemLimit);

  byte[] write(Mission mission);
}
