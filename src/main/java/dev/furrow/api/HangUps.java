package dev.furrow.api;

import dev.furrow.run.Deadline;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/** Notices that a client has closed its connection, which a servlet learns only by writing. */
final class HangUps extends ValveBase {
  private static final String ATTRIBUTE = HangUps.class.getName();

  HangUps() {
    super(true);
  }

  /** Passes once the client has gone. Only the request's own thread may ask. */
  static Deadline of(HttpServletRequest http) {
    return (Deadline) http.getAttribute(ATTRIBUTE);
  }

  @Override
  public void invoke(Request request, Response response) throws IOException, ServletException {
    request.setAttribute(ATTRIBUTE, (Deadline) () -> isClosed(request));
    getNext().invoke(request, response);
  }

  /** Tomcat answers each read at the end of a stream with input that its buffer does not hold. */
  private static boolean isClosed(Request request) {
    return request.isFinished()
        && hasInput(request, true)
        && !hasInput(request, false)
        && hasInput(request, true);
  }

  private static boolean hasInput(Request request, boolean afterReading) {
    request.getCoyoteRequest().action(ActionCode.AVAILABLE, afterReading);
    return request.getCoyoteRequest().getAvailable() > 0;
  }
}
