package dev.furrow.sorties.audit;

import org.locationtech.jts.geom.Coordinate;

/**
 * A flight breaks a rule. That is a fault of Furrow's if it planned the flight, and otherwise one
 * for the client to mend.
 */
public final class AuditFailure extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  private final String rule;
  private final Coordinate place;

  /**
   * @param rule what the flight does, such as "enters a no-fly area"
   * @param place as the request would write it
   */
  public AuditFailure(String rule, Coordinate place) {
    super("Invalid answer: a flight " + rule + " near " + place);
    this.rule = rule;
    this.place = place;
  }

  public String rule() {
    return rule;
  }

  public Coordinate place() {
    return place;
  }
}
