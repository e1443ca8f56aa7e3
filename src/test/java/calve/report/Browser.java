package calve.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One tab of a headless Chromium, driven through its debugging pipe. */
final class Browser implements AutoCloseable {
  /** Chromium takes the pipe as files 3 and 4. As root it starts only without its sandbox. */
  private static final String START =
      """
      [ "$(id -u)" = 0 ] && as_root=--no-sandbox
      exec timeout 200 chromium --headless --disable-gpu --no-first-run --disable-sync $as_root \
        --disable-background-networking --disable-component-update --disable-quic \
        --window-size=1280,2400 --user-data-dir="$1" --remote-debugging-pipe 3<&0 4>&1 >&2
      """;

  private final ObjectMapper json = new ObjectMapper();
  private final Process process;
  private final List<JsonNode> events = new ArrayList<>();
  private String tab = "";
  private int calls;

  Browser(Path profile, Path downloads) throws IOException {
    process =
        new ProcessBuilder("sh", "-c", START, "sh", profile.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    call(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString(), "eventsEnabled", true));
    JsonNode target = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
    tab =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log")) {
      call(domain + ".enable", Map.of());
    }
  }

  void open(Path page) throws IOException {
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    await("Page.loadEventFired");
  }

  /** The value of an expression, or of the promise that it makes. */
  JsonNode evaluate(String script) throws IOException {
    JsonNode answer =
        call(
            "Runtime.evaluate",
            Map.of(
                "expression",
                script,
                "awaitPromise",
                true,
                "returnByValue",
                true,
                "userGesture",
                true));
    if (answer.has("exceptionDetails")) {
      throw new IOException(answer.toString());
    }
    return answer.at("/result/value");
  }

  void drag(double fromX, double fromY, double toX, double toY) throws IOException {
    for (String type : List.of("mousePressed", "mouseMoved", "mouseReleased")) {
      boolean first = type.equals("mousePressed");
      call(
          "Input.dispatchMouseEvent",
          Map.of(
              "type", type, "x", first ? fromX : toX, "y", first ? fromY : toY, "button", "left"));
    }
  }

  /** Reads on until a message has these words. */
  void await(String words) throws IOException {
    while (!events.removeIf(event -> event.toString().contains(words))) {
      events.add(receive());
    }
  }

  /** Uncaught exceptions, and complaints such as those of the page's security policy. */
  List<String> problems() {
    return events.stream()
        .filter(e -> e.path("method").asText().matches("Runtime.exceptionThrown|Log.entryAdded"))
        .map(JsonNode::toString)
        .toList();
  }

  private JsonNode call(String method, Map<String, ?> parameters) throws IOException {
    var request = json.createObjectNode().put("id", ++calls).put("method", method);
    request.set("params", json.valueToTree(parameters));
    if (!tab.isEmpty()) {
      request.put("sessionId", tab);
    }
    process.getOutputStream().write(json.writeValueAsBytes(request));
    process.getOutputStream().write(0);
    process.getOutputStream().flush();
    JsonNode message = receive();
    for (; message.path("id").asInt() != calls; message = receive()) {
      events.add(message);
    }
    if (message.has("error")) {
      throw new IOException(method + ": " + message);
    }
    return message.path("result");
  }

  private JsonNode receive() throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (int next; (next = process.getInputStream().read()) != 0; message.write(next)) {
      if (next < 0) {
        throw new EOFException("Chromium is not on the PATH, or it has ended. " + problems());
      }
    }
    return json.readTree(message.toByteArray());
  }

  /** Chromium ends when its pipe does. */
  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
