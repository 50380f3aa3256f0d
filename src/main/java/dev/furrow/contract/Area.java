package dev.furrow.contract;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What is to be covered. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(value = GridArea.class, name = "grid"),
  @JsonSubTypes.Type(value = PolygonArea.class, name = "polygon"),
  @JsonSubTypes.Type(value = PointsArea.class, name = "points")
})
public sealed interface Area permits GridArea, PolygonArea, PointsArea {}
