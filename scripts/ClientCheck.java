import java.util.List;
import java.util.Map;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.api.JobsApi;
import org.openapitools.client.model.Area;
import org.openapitools.client.model.GridArea;
import org.openapitools.client.model.Job;
import org.openapitools.client.model.JobRequest;
import org.openapitools.client.model.JobStatus;
import org.openapitools.client.model.PlanResult;
import org.openapitools.client.model.PolygonArea;
import org.openapitools.client.model.SolverOptions;
import org.openapitools.client.model.Waypoint;

/** Uses a generated client as an outside program would. See check-client. */
public final class ClientCheck {
  public static void main(String[] args) throws ApiException {
    ApiClient client = new ApiClient();
    client.updateBaseUri(args[0]);
    JobsApi jobs = new JobsApi(client);

    List<List<Integer>> square =
        List.of(List.of(0, 0), List.of(1, 0), List.of(1, 1), List.of(0, 1));
    PlanResult grid =
        plan(jobs, new Area(new GridArea().type(GridArea.TypeEnum.GRID).pixels(square)));
    require(grid.getCost().getTotal() == 8, "four steps and four turns");
    require(grid.getTours().get(0).getWaypoints().size() == 5, "a closed square");

    double[][][] ring = {{{10.5, 52.3}, {10.504, 52.3}, {10.503, 52.302}, {10.5, 52.3}}};
    PolygonArea area =
        new PolygonArea()
            .type(PolygonArea.TypeEnum.POLYGON)
            .geometry(Map.of("type", "Polygon", "coordinates", ring))
            .swathWidthMeters(20.0);
    PlanResult field = plan(jobs, new Area(area));
    Waypoint first = field.getTours().get(0).getWaypoints().get(0);
    require(Math.abs(first.getLat() - 52.301) < 0.002, "a waypoint in the field");
    require(field.getCoverage().getFraction() >= 0.99, "the default coverage");
    System.out.println("The generated client planned a grid and a field.");
  }

  private static PlanResult plan(JobsApi jobs, Area area) throws ApiException {
    JobRequest request =
        new JobRequest().area(area).solver(new SolverOptions().timeLimitSeconds(1.0));
    Job job = jobs.submitJob(request, "wait=120", null);
    require(job.getStatus() == JobStatus.SUCCEEDED, "a job that succeeded, not " + job);
    require(
        jobs.getRequest(job.getId()).getArea().getActualInstance().getClass()
            == area.getActualInstance().getClass(),
        "the area back");
    PlanResult result = jobs.getResult(job.getId());
    require(result.equals(job.getResult()), "the same result in the job and by itself");
    return result;
  }

  private static void require(boolean holds, String expectation) {
    if (!holds) {
      throw new AssertionError("Expected " + expectation);
    }
  }
}
