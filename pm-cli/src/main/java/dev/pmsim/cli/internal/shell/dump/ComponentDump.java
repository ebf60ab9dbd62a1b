package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_APP_ID;
import static dev.pmsim.platform.internal.Rule.DUMP_INSTANT;
import static dev.pmsim.platform.internal.Rule.DUMP_NATIVE_DETAILS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.storage.SeInfo;
import dev.pmsim.parser.Activity;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.PackageItem;
import dev.pmsim.parser.ParsedPackage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@code ActivityInfo} or {@code ServiceInfo}, as an intent query prints it in full. */
public final class ComponentDump {
  private static final int SUPPORTS_RTL = 1 << 22;
  private static final String PERSISTABLE_MODES = "ROOT_ONLY NEVER ACROSS_REBOOTS";
  private static final String LAUNCH_MODES =
      "MULTIPLE SINGLE_TOP SINGLE_TASK SINGLE_INSTANCE SINGLE_INSTANCE_PER_TASK";
  private static final String RESIZE_MODES =
      "UNRESIZEABLE RESIZEABLE_VIA_SDK_VERSION RESIZEABLE RESIZEABLE_AND_PIPABLE FORCE_RESIZEABLE"
          + " FORCE_RESIZABLE_LANDSCAPE_ONLY FORCE_RESIZABLE_PORTRAIT_ONLY"
          + " FORCE_RESIZABLE_PRESERVE_ORIENTATION";

  private final Invocation call;
  private final String indent;

  private ComponentDump(Invocation call, String indent) {
    this.call = call;
    this.indent = indent;
  }

  public static void print(Invocation call, String indent, ResolveInfo result) {
    Component component = result.component();
    call.out().line(indent + (component instanceof Activity ? "ActivityInfo:" : "ServiceInfo:"));
    ComponentDump dump = new ComponentDump(call, indent + "  ");
    dump.printCommon(component);
    if (component instanceof Activity activity) {
      dump.printActivity(activity);
    } else {
      dump.line("permission=" + component.permission());
      dump.line("flags=" + hex(component.flags()));
    }
    PackageState state = call.device().state();
    ParsedPackage manifest = state.lastManifestOf(component.packageName());
    PackageSetting setting = state.settings.get(component.packageName());
    if (manifest != null && setting != null) {
      dump.line("ApplicationInfo:");
      String seInfo = SeInfo.of(call.platform(), state, setting.code(), manifest);
      new ComponentDump(call, indent + "    ")
          .printApplication(result.applicationInfo(), manifest, seInfo);
    }
  }

  private void printCommon(Component component) {
    printItem(component.name(), component);
    if (!component.packageName().equals(component.processName())) {
      optional("processName", component.processName());
    }
    optional("splitName", component.splitName());
    line(
        "enabled="
            + component.enabled()
            + " exported="
            + component.exported()
            + " directBootAware="
            + component.directBootAware());
    optional("description", component.descriptionRes() == 0 ? null : component.descriptionRes());
  }

  private void printActivity(Activity activity) {
    optional("permission", activity.permission());
    line(
        "taskAffinity="
            + activity.taskAffinity()
            + " targetActivity="
            + activity.targetActivity()
            + " persistableMode="
            + named("PERSIST_", PERSISTABLE_MODES, activity.persistableMode()));
    boolean named = call.has(DUMP_APP_ID);
    int launchMode = activity.launchMode();
    if ((launchMode | activity.flags() | activity.theme() | (named ? activity.privateFlags() : 0))
        != 0) {
      line(
          "launchMode="
              + (named ? named("LAUNCH_", LAUNCH_MODES, launchMode) : launchMode)
              + " flags="
              + hex(activity.flags())
              + (named ? " privateFlags=" + hex(activity.privateFlags()) : "")
              + " theme="
              + hex(activity.theme()));
    }
    if (activity.screenOrientation() != -1
        || (activity.configChanges() | activity.softInputMode()) != 0) {
      line(
          "screenOrientation="
              + activity.screenOrientation()
              + " configChanges="
              + hex(activity.configChanges())
              + " softInputMode="
              + hex(activity.softInputMode()));
    }
    optional(" uiOptions", activity.uiOptions() == 0 ? null : hex(activity.uiOptions()));
    String lockTaskModes =
        "DEFAULT NEVER ALWAYS IF_"
            + (call.has(DUMP_NATIVE_DETAILS) ? "ALLOWLISTED" : "WHITELISTED");
    line(
        "lockTaskLaunchMode="
            + named("LOCK_TASK_LAUNCH_MODE_", lockTaskModes, activity.lockTaskLaunchMode()));
    Activity.WindowLayout layout = activity.windowLayout();
    if (layout != null) {
      line(
          "windowLayout="
              + layout.width()
              + "|"
              + layout.widthFraction()
              + ", "
              + layout.height()
              + "|"
              + layout.heightFraction()
              + ", "
              + layout.gravity());
    }
    line("resizeMode=" + named("RESIZE_MODE_", RESIZE_MODES, activity.resizeMode()));
    optional("requestedVrComponent", activity.requestedVrComponent());
    optional("maxAspectRatio", activity.maxAspectRatio() == 0 ? null : activity.maxAspectRatio());
    optional("minAspectRatio", activity.minAspectRatio() == 0 ? null : activity.minAspectRatio());
  }

  private void printApplication(ApplicationInfo app, ParsedPackage manifest, String seInfo) {
    Application declared = manifest.application();
    Application.SupportsScreens screens = declared.supportsScreens();
    printItem(declared.className(), declared);
    optional("className", declared.className());
    optional("permission", declared.permission());
    line("processName=" + Objects.requireNonNullElse(declared.processName(), app.packageName()));
    line("taskAffinity=" + declared.taskAffinity());
    line(
        "uid="
            + app.uid()
            + " flags="
            + hex(app.flags())
            + " privateFlags="
            + hex(app.privateFlags())
            + " theme="
            + hex(declared.theme()));
    line(
        "requiresSmallestWidthDp="
            + screens.requiresSmallestWidthDp()
            + " compatibleWidthLimitDp="
            + screens.compatibleWidthLimitDp()
            + " largestWidthLimitDp="
            + screens.largestWidthLimitDp());
    printPaths(app, seInfo);
    line(
        "enabled="
            + app.isEnabled()
            + " minSdkVersion="
            + manifest.minSdkVersion()
            + " targetSdkVersion="
            + manifest.targetSdkVersion()
            + " versionCode="
            + manifest.longVersionCode()
            + (call.has(DUMP_INSTANT)
                ? " targetSandboxVersion=" + manifest.targetSandboxVersion()
                : ""));
    optional("manageSpaceActivityName", declared.manageSpaceActivityName());
    optional("description", declared.descriptionRes() == 0 ? null : hex(declared.descriptionRes()));
    optional("uiOptions", declared.uiOptions() == 0 ? null : hex(declared.uiOptions()));
    line("supportsRtl=" + ((app.flags() & SUPPORTS_RTL) != 0));
    optional("category", declared.category() == -1 ? null : declared.category());
  }

  private void printPaths(ApplicationInfo app, String seInfo) {
    line("sourceDir=" + app.sourceDir());
    optional(
        "publicSourceDir",
        app.publicSourceDir().equals(app.sourceDir()) ? null : app.publicSourceDir());
    optional("splitSourceDirs", app.splitSourceDirs().isEmpty() ? null : app.splitSourceDirs());
    line("seinfo=" + seInfo);
    if (call.has(DUMP_INSTANT)) {
      line("seinfoUser=:complete");
    }
    line("dataDir=" + app.dataDir());
    line("deviceProtectedDataDir=" + app.dataDir().replace("/data/user/", "/data/user_de/"));
    line("credentialProtectedDataDir=" + app.dataDir());
    optional(
        "sharedLibraryFiles", app.sharedLibraryFiles().isEmpty() ? null : app.sharedLibraryFiles());
  }

  private void printItem(@Nullable String name, PackageItem item) {
    optional("name", name);
    line("packageName=" + item.packageName());
    if (item.nonLocalizedLabel() != null
        || (item.labelRes() | item.iconRes() | item.bannerRes()) != 0) {
      line(
          "labelRes="
              + hex(item.labelRes())
              + " nonLocalizedLabel="
              + item.nonLocalizedLabel()
              + " icon="
              + hex(item.iconRes())
              + " banner="
              + hex(item.bannerRes()));
    }
  }

  private void optional(String name, @Nullable Object value) {
    if (value != null) {
      line(name + "=" + value);
    }
  }

  private void line(String text) {
    call.out().line(indent + text);
  }

  private static String named(String prefix, String table, int value) {
    String[] names = table.split(" ", -1);
    return value >= 0 && value < names.length ? prefix + names[value] : "unknown=" + value;
  }

  private static String hex(int value) {
    return "0x" + Integer.toHexString(value);
  }
}
