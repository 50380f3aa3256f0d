package dev.furrow.formats.mission;

import dev.furrow.contract.Briefing;
import dev.furrow.flight.Autopilot;
import dev.furrow.formats.output.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Mission Planner's {@code QGC WPL 110}: twelve columns between tabs, with home in row 0. */
final class WaypointsWriter extends MavlinkWriter {

  WaypointsWriter() {
    super(Autopilot.ARDUPILOT);
  }

  @Override
  public List<Briefing.Setting> settings(Mission mission, FlightRules rules) {
    return new AutopilotSettings(mission, rules).ardupilot(false);
  }

  @Override
  public byte[] write(Mission mission, FlightRules rules, List<String> warnings) {
    MissionPoint home = mission.home();
    StringBuilder text = new StringBuilder("QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t");
    text.append(Decimals.degrees(home.lat()))
        .append('\t')
        .append(Decimals.degrees(home.lon()))
        .append('\t')
        .append(Decimals.of(mission.homeElevationMeters()))
        .append("\t1\n");
    int sequence = 1;
    for (MavlinkItem item : MavlinkItems.of(mission, rules, autopilot)) {
      text.append(sequence++)
          .append("\t0\t")
          .append(item.frame())
          .append('\t')
          .append(item.command())
          .append('\t');
      text.append(String.join("\t", item.params()).replace(MavlinkItem.UNSET, "0")).append("\t1\n");
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
