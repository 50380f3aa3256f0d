package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What coordinates mean: longitude and latitude, or x and y in metres. */
public enum Crs {
  @JsonProperty("wgs84")
  WGS84,
  @JsonProperty("local")
  LOCAL
}
