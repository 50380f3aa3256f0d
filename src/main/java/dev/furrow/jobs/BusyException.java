package dev.furrow.jobs;

/** The service has no room for a request now. The same request may work later. */
public final class BusyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;

  public BusyException(String code, String detail) {
    super(detail);
    this.code = code;
  }

  public String code() {
    return code;
  }
}
