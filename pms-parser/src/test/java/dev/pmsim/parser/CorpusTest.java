package dev.pmsim.parser;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pmsim.content.IntentFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Real APKs against what Android 9's own parser made of them. */
final class CorpusTest {
  @TestFactory
  Stream<DynamicTest> matchesAndroid() throws IOException {
    Path corpus = Path.of(System.getProperty("pmsim.checkout", ".."), "../shared/corpus");
    assumeTrue(Files.isDirectory(corpus), "there is no ../shared/corpus");
    try (Stream<Path> files = Files.list(corpus)) {
      List<Path> apks = files.filter(file -> file.toString().endsWith(".apk")).sorted().toList();
      assertThat(apks).isNotEmpty();
      return apks.stream()
          .map(apk -> DynamicTest.dynamicTest(apk.getFileName().toString(), () -> check(apk)));
    }
  }

  private static void check(Path apk) throws Exception {
    Path json = apk.resolveSibling(apk.getFileName().toString().replaceFirst("apk$", "json"));
    try (JsonParser parser = new JsonFactory().createParser(json.toFile())) {
      parser.nextToken();
      Map<?, ?> expected = (Map<?, ?>) requireNonNull(read(parser));
      expected.remove("signers");
      assertThat(describe(PackageParser.forApi(28).parsePackage(apk))).isEqualTo(expected);
    }
  }

  private static @Nullable Object read(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> object = new TreeMap<>();
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String name = json.currentName();
        json.nextToken();
        object.put(name, read(json));
      }
      return object;
    } else if (json.currentToken() == JsonToken.START_ARRAY) {
      List<@Nullable Object> array = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        array.add(read(json));
      }
      return array;
    }
    return json.currentToken() == JsonToken.VALUE_NULL ? null : json.getText();
  }

  private static Fields describe(ParsedPackage pkg) {
    return new Fields()
        .with("packageName", pkg.packageName())
        .with("versionCode", pkg.versionCode())
        .with("versionName", pkg.versionName())
        .with("minSdkVersion", pkg.minSdkVersion())
        .with("targetSdkVersion", pkg.targetSdkVersion())
        .with("sharedUserId", pkg.sharedUserId())
        .with("installLocation", pkg.installLocation())
        .with("label", pkg.application().label())
        .with("debuggable", pkg.application().debuggable())
        .with("testOnly", pkg.application().testOnly())
        .with("requestedPermissions", pkg.requestedPermissions().stream().sorted().toList())
        .with("usesLibraries", pkg.usesLibraries())
        .with("usesOptionalLibraries", pkg.usesOptionalLibraries())
        .each(
            "permissions",
            pkg.permissions(),
            p ->
                named(p.name())
                    .with("protectionLevel", p.protectionLevel())
                    .with("group", p.group()))
        .each(
            "instrumentation",
            pkg.instrumentation(),
            i -> named(i.name()).with("targetPackage", i.targetPackage()))
        .each(
            "activities",
            pkg.activities(),
            a -> describe(a).with("targetActivity", a.targetActivity()))
        .each("receivers", pkg.receivers(), CorpusTest::describe)
        .each("services", pkg.services(), CorpusTest::describe)
        .each(
            "providers",
            pkg.providers(),
            p ->
                describe(p)
                    .with("authority", p.authority())
                    .with("readPermission", p.readPermission())
                    .with("writePermission", p.writePermission()));
  }

  private static Fields describe(Component component) {
    return named(component.name())
        .with("exported", component.exported())
        .with("enabled", component.enabled())
        .with("permission", component.permission())
        .with("processName", component.processName())
        .each("filters", component.filters(), CorpusTest::describe);
  }

  private static Fields describe(IntentFilter filter) {
    return new Fields()
        .with("priority", filter.priority())
        .with("actions", filter.actions())
        .with("categories", filter.categories())
        .with("schemes", filter.schemes())
        .with("types", filter.types())
        .each(
            "authorities",
            filter.authorities(),
            a -> a.host() + (a.port() < 0 ? "" : ":" + a.port()))
        .each(
            "paths",
            filter.paths(),
            p -> List.of("literal:", "prefix:", "glob:").get(p.type().code()) + p.pattern());
  }

  private static Fields named(String name) {
    return new Fields().with("name", name);
  }

  /** A JSON object whose numbers and booleans are kept as text. */
  private static final class Fields extends TreeMap<String, @Nullable Object> {
    private static final long serialVersionUID = 1L;

    Fields with(String name, @Nullable Object value) {
      put(name, value == null || value instanceof List ? value : value.toString());
      return this;
    }

    <T> Fields each(String name, List<T> items, Function<T, Object> describe) {
      return with(name, items.stream().map(describe).toList());
    }
  }
}
