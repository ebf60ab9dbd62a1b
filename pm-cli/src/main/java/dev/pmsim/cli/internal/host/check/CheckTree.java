package dev.pmsim.cli.internal.host.check;

import dev.pmsim.cli.internal.host.report.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The verdicts of {@code check}, as the tree of its JSON. */
public final class CheckTree {
  private CheckTree() {}

  public static Map<String, ?> of(List<AppVerdicts> apps) {
    return new Fields()
        .put("installs", apps.stream().allMatch(AppVerdicts::installsEverywhere))
        .putEach("apps", apps, CheckTree::app)
        .toMap();
  }

  private static Object app(AppVerdicts verdicts) {
    return version(verdicts.app())
        .put("over", verdicts.over() == null ? null : version(verdicts.over()).toMap())
        .putEach("ranges", verdicts.ranges(), CheckTree::range)
        .toMap();
  }

  private static Fields version(Version version) {
    return new Fields()
        .put("files", version.files())
        .put("packageName", version.packageName())
        .put("versionCode", version.versionCode());
  }

  private static Object range(Verdict verdict) {
    return new Fields()
        .put("first", verdict.levels().first())
        .put("last", verdict.levels().last())
        .put("installs", verdict.refused() == null)
        .put("failure", failure(verdict.refused()))
        .put("oldVersionFailure", failure(verdict.oldRefused()))
        .put("update", verdict.update() == null ? null : update(verdict.update()))
        .toMap();
  }

  private static @Nullable Object failure(Verdict.@Nullable Refusal refused) {
    return refused == null
        ? null
        : Fields.ofFailure(refused.code(), refused.message(), refused.reason());
  }

  private static Object update(Update update) {
    return new Fields()
        .put("dataSurvives", update.dataSurvives())
        .put("newPermissions", update.newPermissions())
        .put("removedComponents", update.removedComponents())
        .put("newlyExported", update.newlyExported())
        .toMap();
  }
}
