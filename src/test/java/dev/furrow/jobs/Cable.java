package dev.furrow.jobs;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.commons.io.IOUtils;

/** A loopback relay to the test's database that can be unplugged. It lives until the JVM ends. */
final class Cable {
  private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> open = new ArrayList<>();
  private boolean plugged = true;

  Cable(String host, int port) throws IOException {
    inBackground(
        () -> {
          while (!entrance.isClosed()) {
            connect(entrance.accept(), host, port);
          }
          return null;
        });
  }

  int port() {
    return entrance.getLocalPort();
  }

  synchronized void plugIn() {
    plugged = true;
  }

  synchronized void unplug() {
    plugged = false;
    open.forEach(socket -> IOUtils.closeQuietly(socket));
    open.clear();
  }

  private synchronized void connect(Socket client, String host, int port) throws IOException {
    if (!plugged) {
      client.close();
      return;
    }
    Socket server = new Socket(InetAddress.getAllByName(host)[0], port);
    relay(client, server);
    relay(server, client);
  }

  private void relay(Socket from, Socket to) throws IOException {
    open.add(from);
    to.setTcpNoDelay(true);
    inBackground(
        () -> {
          try (to) {
            return from.getInputStream().transferTo(to.getOutputStream());
          }
        });
  }

  private static void inBackground(Callable<?> work) {
    DaemonThreads.named("cable-").newThread(new FutureTask<>(work)).start();
  }
}
