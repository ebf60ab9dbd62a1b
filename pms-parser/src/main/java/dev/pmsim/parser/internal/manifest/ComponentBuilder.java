package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.EXPLICIT_EXPORTED;
import static dev.pmsim.platform.internal.Rule.REWRITTEN_PARSER;
import static dev.pmsim.platform.internal.Rule.SINGLE_USER_NEVER_EXPORTED;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.ApplicationFlags;
import dev.pmsim.parser.internal.model.ComponentValues;
import dev.pmsim.platform.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What activities, receivers, services and providers share. A higher order sorts first. */
abstract class ComponentBuilder implements Comparable<ComponentBuilder> {
  private static final int VISIBLE_TO_INSTANT_APP = 0x100000;
  private static final int SINGLE_USER = 0x40000000;

  final PackageBuilder pkg;
  final ItemBuilder item;
  final List<IntentFilter> filters = new ArrayList<>();
  String name = "";
  @Nullable String permission;
  @Nullable String processName;
  boolean directBootAware;
  boolean exported;
  int flags;

  private @Nullable String splitName;
  private boolean enabled;
  private boolean declaresExported;
  private int order;

  ComponentBuilder(PackageBuilder pkg) {
    this.pkg = pkg;
    this.item = new ItemBuilder(pkg.name);
  }

  /** Reads the attributes that even an alias has. */
  final void parseIdentity(ManifestReader in, String tag) throws PackageParserException {
    Attributes attributes = in.attributes();
    name = item.parseNamed(in, tag);
    enabled = attributes.bool(Attr.ENABLED, true);
    declaresExported = attributes.has(Attr.EXPORTED);
    exported = attributes.bool(Attr.EXPORTED, false);
    splitName = pkg.currentSplit;
  }

  /** Reads the attributes of a component that has code of its own. */
  final void parseCommon(ManifestReader in, String tag) throws PackageParserException {
    parseIdentity(in, tag);
    Attributes attributes = in.attributes();
    ApplicationBuilder application = pkg.application;
    String process = ApplicationBuilder.processLike(attributes, Attr.PROCESS, pkg.targetSdk);
    processName = Names.process(in, pkg.name, process, application.processName);
    permission = Names.permission(attributes.fixedString(Attr.PERMISSION), application.permission);
    String declaredSplit = attributes.fixedString(Attr.SPLIT_NAME);
    splitName = declaredSplit != null ? declaredSplit : splitName;
    directBootAware = attributes.bool(Attr.DIRECT_BOOT_AWARE, false);
    if (directBootAware) {
      application.privateFlags |= ApplicationFlags.PRIVATE_PARTIALLY_DIRECT_BOOT_AWARE;
    }
    flags = attributes.flag(Attr.VISIBLE_TO_INSTANT_APPS, VISIBLE_TO_INSTANT_APP);
  }

  /** Android 11's messages name services and providers without the brackets. */
  static String bareOrBracketed(ManifestReader in, String bracketed) {
    return in.has(REWRITTEN_PARSER) ? in.name() : bracketed;
  }

  final void checkNotInHeavyProcess(ManifestReader in, String kind) throws PackageParserException {
    if (pkg.application.cannotSaveState() && pkg.name.equals(processName)) {
      throw in.malformed("Heavy-weight applications can not have " + kind + " in main process");
    }
  }

  /** Reads {@code singleUser}. One instance then serves all users, so it is not for other apps. */
  final void parseSingleUser(ManifestReader in) throws PackageParserException {
    flags |= in.attributes().flag(Attr.SINGLE_USER, SINGLE_USER);
    exported &= !isConfined(in);
  }

  private boolean isConfined(ManifestReader in) {
    return (flags & SINGLE_USER) != 0 && !in.options().systemApp();
  }

  final void addFilter(IntentFilter filter) {
    filters.add(filter);
    order = Math.max(order, filter.order());
  }

  /** A component that does not say is exported if it has a filter, where that is still allowed. */
  final void defaultExported(ManifestReader in) throws PackageParserException {
    if (declaresExported || filters.isEmpty()) {
      return;
    }
    exported = !isConfined(in) || !in.has(SINGLE_USER_NEVER_EXPORTED);
    if (in.has(EXPLICIT_EXPORTED) && pkg.targetChecks.mayReach(TargetSdk.S)) {
      pkg.targetChecks.refuseFrom(
          in,
          TargetSdk.S,
          name
              + ": Targeting S+ (version 31 and above) requires that an explicit value for"
              + " android:exported be defined when intent filters are present",
          Reason.of(name + " has an intent filter but no android:exported")
              .with("component", name)
              .at(EXPLICIT_EXPORTED.levels())
              .advise("Set android:exported to true or false on it."));
    }
  }

  final ComponentValues values() {
    return new ComponentValues(
        name,
        enabled,
        exported,
        permission,
        processName,
        splitName,
        directBootAware,
        flags,
        List.copyOf(filters));
  }

  @Override
  public final int compareTo(ComponentBuilder other) {
    return Integer.compare(other.order, order);
  }
}
