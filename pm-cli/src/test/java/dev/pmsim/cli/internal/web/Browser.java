package dev.pmsim.cli.internal.web;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Headless Chromium from the PATH, with the words that the page's tests speak. */
final class Browser implements AutoCloseable {
  /** Only ends a test that would otherwise hang. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ChromeDriver driver;

  private Browser(ChromeDriver driver) {
    this.driver = driver;
  }

  /** Starts the browser, or skips the test if there is none and none is required. */
  static Browser start() {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    boolean found = chromium.isPresent() && chromedriver.isPresent();
    String missing = "needs chromium and chromedriver on the PATH";
    assertTrue(found || !"1".equals(System.getenv("PMSIM_REQUIRE_TOOLS")), missing);
    assumeTrue(found, missing);
    ChromeOptions options = new ChromeOptions().setBinary(chromium.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
    }
    // Naming the driver keeps Selenium from looking for one to download.
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.orElseThrow()).build();
    return new Browser(new ChromeDriver(service, options));
  }

  void open(String url) {
    driver.get(url);
    awaitText("#connection", "Live");
  }

  void leave() {
    driver.get("about:blank");
  }

  void emulate(int width, int height, String colorScheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1.5, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colorScheme))));
  }

  void choose(Path file) {
    find("#file").sendKeys(file.toString());
  }

  /** Drags files in from outside the window. */
  void drop(Path... files) {
    Map<String, Object> data =
        Map.of(
            "items", List.of(),
            "files", Stream.of(files).map(Path::toString).toList(),
            "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      driver.executeCdpCommand(
          "Input.dispatchDragEvent", Map.of("type", type, "x", 200, "y", 300, "data", data));
    }
  }

  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Waits for the dialog to show this kind of screen, and returns its text. */
  String awaitScreen(String kind) {
    String selector = "dialog[open][data-kind=" + kind + "]";
    await(selector, () -> !all(selector).isEmpty());
    return find(selector).getText();
  }

  void awaitNoDialog() {
    await("the dialog to close", () -> all("dialog[open]").isEmpty());
  }

  /** Waits for a screen, and presses one of its buttons. */
  void press(String kind, String label) {
    awaitScreen(kind);
    click("dialog button", label);
  }

  void click(String selector, String text) {
    awaitText(selector, text);
    all(selector).stream()
        .filter(e -> e.getText().contains(text))
        .findFirst()
        .orElseThrow()
        .click();
  }

  void awaitText(String selector, String text) {
    await(text + " in " + selector, () -> texts(selector).stream().anyMatch(t -> t.contains(text)));
  }

  void await(String what, BooleanSupplier condition) {
    new WebDriverWait(driver, PATIENCE, Duration.ofMillis(50))
        .withMessage(() -> what + "; the page says:\n" + find("body").getText())
        .ignoring(StaleElementReferenceException.class)
        .until(unused -> condition.getAsBoolean());
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return all(selector).stream().map(WebElement::getText).toList();
  }

  String focusedText() {
    return driver.switchTo().activeElement().getText();
  }

  void run(String script) {
    driver.executeScript(script);
  }

  boolean isTrue(String expression) {
    return Boolean.TRUE.equals(driver.executeScript("return " + expression));
  }

  /** The console's messages since the last call, such as script errors and policy violations. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(e -> e.getMessage())
        .toList();
  }

  void screenshot(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static Optional<File> onPath(String... names) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Stream.of(path.split(File.pathSeparator))
        .flatMap(directory -> Stream.of(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
