package dev.pmsim.benchmarks.peers;

import android.content.Intent;
import android.content.IntentFilter;
import android.net.Uri;
import com.android.server.IntentResolver;
import dev.pmsim.benchmarks.Figures;
import dev.pmsim.benchmarks.IntentCase;
import dev.pmsim.content.MalformedMimeTypeException;
import dev.pmsim.parser.Activity;
import java.nio.file.Path;
import java.util.List;

/** Android 9's IntentResolver as it is, without Robolectric. Like pmsim's, it does not sort. */
public final class AndroidResolving extends IntentResolver<AndroidResolving.Owned, String> {
  public static void main(String[] args) throws Exception {
    Path vectors = Path.of(args[0]);
    AndroidResolving resolver = new AndroidResolving();
    for (Activity activity : IntentCase.activities(vectors)) {
      for (var filter : activity.filters()) {
        resolver.addFilter(new Owned(activity.name(), filter));
      }
    }
    Figures.report(
        Figures.TIME,
        IntentCase.time(
            IntentCase.readAll(vectors),
            AndroidResolving::translate,
            intent -> resolver.queryIntent(intent, intent.getType(), false, 0),
            owner -> owner));
  }

  @Override
  protected boolean allowFilterResult(Owned filter, List<String> found) {
    return !found.contains(filter.owner);
  }

  @Override
  protected String newResult(Owned filter, int match, int userId) {
    return filter.owner;
  }

  @Override
  protected void sortResults(List<String> results) {}

  @Override
  protected boolean isPackageForFilter(String packageName, Owned filter) {
    return filter.owner.startsWith(packageName + ".");
  }

  @Override
  protected Owned[] newArray(int size) {
    return new Owned[size];
  }

  private static Intent translate(dev.pmsim.content.Intent ours) {
    Intent intent = new Intent(ours.action());
    ours.categories().forEach(intent::addCategory);
    Uri data = ours.data() == null ? null : Uri.parse(ours.data().toString());
    return intent.setDataAndType(data, ours.type());
  }

  /** A filter that knows its activity. */
  static final class Owned extends IntentFilter {
    final String owner;

    Owned(String owner, dev.pmsim.content.IntentFilter ours) throws MalformedMimeTypeException {
      this.owner = owner;
      ours.actions().forEach(this::addAction);
      ours.categories().forEach(this::addCategory);
      ours.schemes().forEach(this::addDataScheme);
      ours.schemeSpecificParts()
          .forEach(ssp -> addDataSchemeSpecificPart(ssp.pattern(), ssp.type().code()));
      ours.paths().forEach(path -> addDataPath(path.pattern(), path.type().code()));
      for (var authority : ours.authorities()) {
        addDataAuthority(
            authority.host(), authority.port() < 0 ? null : Integer.toString(authority.port()));
      }
      for (String type : ours.types()) {
        addDataType(type.contains("/") ? type : type + "/*");
      }
    }
  }
}
