package dev.pmsim.parser.internal.res;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The public attributes that some release through Android 16 reads in a manifest, taken from the
 * {@code attr} entries of that release's framework resource table.
 *
 * <p>A row is the low half of the id, the name, the formats, and any symbols. A row is parsed when
 * it is asked for, because a short-lived JVM wants only a dozen.
 */
final class AttributeTable {
  private static final int FIRST_ID = 0x01010000;
  private static final List<String> FORMATS =
      List.of(
          "reference", "string", "integer", "boolean", "color", "float", "dimension", "fraction");

  private static final Map<String, Integer> ROWS_BY_NAME = indexRows();

  private AttributeTable() {}

  static @Nullable AndroidAttribute named(String name) {
    int row = ROWS_BY_NAME.getOrDefault(name, -1);
    return row < 0 ? null : parse(row);
  }

  static @Nullable AndroidAttribute withId(int id) {
    if (id >>> 16 != FIRST_ID >>> 16) {
      return null;
    }
    int newline = ROWS.indexOf("\n" + Integer.toHexString(id).substring(3) + " ");
    return newline < 0 ? null : parse(newline + 1);
  }

  private static AndroidAttribute parse(int row) {
    String[] words = ROWS.substring(row, ROWS.indexOf('\n', row)).split(" ");
    int formats = 0;
    for (String format : words[2].split("\\|")) {
      formats |=
          switch (format) {
            case "enum" -> AndroidAttribute.ENUM;
            case "flags" -> AndroidAttribute.FLAGS;
            default -> 1 << FORMATS.indexOf(format);
          };
    }
    Map<String, Integer> symbols = new HashMap<>();
    for (int i = 3; i < words.length; i++) {
      String[] symbol = words[i].split("=");
      symbols.put(symbol[0], Long.decode(symbol[1]).intValue());
    }
    int id = FIRST_ID | Integer.parseInt(words[0], 16);
    return new AndroidAttribute(words[1], id, formats, Map.copyOf(symbols));
  }

  private static Map<String, Integer> indexRows() {
    Map<String, Integer> rows = new HashMap<>(512);
    for (int row = 1; row < ROWS.length(); row = ROWS.indexOf('\n', row) + 1) {
      int name = ROWS.indexOf(' ', row) + 1;
      rows.put(ROWS.substring(name, ROWS.indexOf(' ', name)), row);
    }
    return rows;
  }

  private static final String ROWS =
      """

      0000 theme reference
      0001 label reference|string
      0002 icon reference
      0003 name string
      0004 manageSpaceActivity string
      0005 allowClearUserData boolean
      0006 permission string
      0007 readPermission string
      0008 writePermission string
      0009 protectionLevel flags normal=0x0 dangerous=0x1 signature=0x2 signatureOrSystem=0x3 \
      internal=0x4 privileged=0x10 system=0x10 development=0x20 appop=0x40 pre23=0x80 \
      installer=0x100 verifier=0x200 preinstalled=0x400 setup=0x800 instant=0x1000 \
      runtime=0x2000 oem=0x4000 vendorPrivileged=0x8000 textClassifier=0x10000 \
      wellbeing=0x20000 documenter=0x40000 configurator=0x80000 \
      incidentReportApprover=0x100000 appPredictor=0x200000 module=0x400000 \
      companion=0x800000 retailDemo=0x1000000 recents=0x2000000 role=0x4000000 \
      knownSigner=0x8000000
      000a permissionGroup string
      000b sharedUserId string
      000c hasCode boolean
      000d persistent boolean
      000e enabled boolean
      000f debuggable boolean
      0010 exported boolean
      0011 process string
      0012 taskAffinity string
      0013 multiprocess boolean
      0014 finishOnTaskLaunch boolean
      0015 clearTaskOnLaunch boolean
      0016 stateNotNeeded boolean
      0017 excludeFromRecents boolean
      0018 authorities string
      0019 syncable boolean
      001a initOrder integer
      001b grantUriPermissions boolean
      001c priority integer
      001d launchMode enum standard=0 singleTop=1 singleTask=2 singleInstance=3 \
      singleInstancePerTask=4
      001e screenOrientation enum unspecified=-1 landscape=0 portrait=1 user=2 behind=3 sensor=4 \
      nosensor=5 sensorLandscape=6 sensorPortrait=7 reverseLandscape=8 reversePortrait=9 \
      fullSensor=10 userLandscape=11 userPortrait=12 fullUser=13 locked=14
      001f configChanges flags mcc=0x1 mnc=0x2 locale=0x4 touchscreen=0x8 keyboard=0x10 \
      keyboardHidden=0x20 navigation=0x40 orientation=0x80 screenLayout=0x100 uiMode=0x200 \
      screenSize=0x400 smallestScreenSize=0x800 density=0x1000 layoutDirection=0x2000 \
      colorMode=0x4000 grammaticalGender=0x8000 resourcesUnused=0x8000000 \
      fontWeightAdjustment=0x10000000 fontScale=0x40000000 assetsPaths=0x80000000
      0020 description reference
      0021 targetPackage string
      0022 handleProfiling boolean
      0023 functionalTest boolean
      0024 value string|integer|boolean|color|float
      0025 resource reference
      0026 mimeType string
      0027 scheme string
      0028 host string
      0029 port string
      002a path string
      002b pathPrefix string
      002c pathPattern string
      00af gravity flags center_horizontal=0x1 left=0x3 right=0x5 fill_horizontal=0x7 \
      clip_horizontal=0x8 center_vertical=0x10 center=0x11 top=0x30 bottom=0x50 \
      fill_vertical=0x70 fill=0x77 clip_vertical=0x80 start=0x800003 end=0x800005
      00d1 tag string
      013f minWidth dimension
      0140 minHeight dimension
      01ea order integer
      0202 targetActivity string
      0203 alwaysRetainTaskState boolean
      0204 allowTaskReparenting boolean
      020c minSdkVersion string|integer
      021b versionCode integer
      021c versionName string
      0227 reqTouchScreen enum undefined=0 notouch=1 stylus=2 finger=3
      0228 reqKeyboardType enum undefined=0 nokeys=1 qwerty=2 twelvekey=3
      0229 reqHardKeyboard boolean
      022a reqNavigation enum undefined=0 nonav=1 dpad=2 trackball=3 wheel=4
      022b windowSoftInputMode flags adjustUnspecified=0x0 stateUnspecified=0x0 \
      stateUnchanged=0x1 stateHidden=0x2 stateAlwaysHidden=0x3 stateVisible=0x4 \
      stateAlwaysVisible=0x5 adjustResize=0x10 adjustPan=0x20 adjustNothing=0x30
      022d noHistory boolean
      0232 reqFiveWayNav boolean
      0261 sharedUserLabel reference
      026c anyDensity boolean
      0270 targetSdkVersion string|integer
      0271 maxSdkVersion integer
      0272 testOnly boolean
      027f backupAgent string
      0280 allowBackup boolean
      0281 glEsVersion integer
      0284 smallScreens boolean
      0285 normalScreens boolean
      0286 largeScreens boolean
      028d resizeable boolean
      028e required boolean
      029c killAfterRestore boolean
      029d restoreNeedsApplication boolean
      02a7 finishOnCloseSystemDialogs boolean
      02b7 installLocation enum auto=0 internalOnly=1 preferExternal=2
      02b8 vmSafeMode boolean
      02ba restoreAnyVersion boolean
      02be logo reference
      02bf xlargeScreens boolean
      02c0 immersive boolean
      02ca screenSize enum small=200 normal=300 large=400 xlarge=500
      02cb screenDensity integer|enum ldpi=120 mdpi=160 hdpi=240 xhdpi=320 xxhdpi=480 \
      xxxhdpi=640
      02d3 hardwareAccelerated boolean
      02e3 fragment string
      035a largeHeap boolean
      0364 requiresSmallestWidthDp integer
      0365 compatibleWidthLimitDp integer
      0366 largestWidthLimitDp integer
      036a stopWithTask boolean
      0398 uiOptions flags none=0x0 splitActionBarWhenNarrow=0x1
      03a6 publicKey string
      03a7 parentActivityName string
      03a9 isolatedProcess boolean
      03af supportsRtl boolean
      03bf singleUser boolean
      03c5 permissionGroupFlags flags personalInfo=0x1
      03c7 permissionFlags flags costsMoney=0x1 removed=0x2 hardRestricted=0x4 \
      softRestricted=0x8 immutablyRestricted=0x10 installerExemptIgnored=0x20
      03c9 showOnLockScreen boolean
      03d0 requiredForAllUsers boolean
      03d5 restrictedAccountType string
      03d6 requiredAccountType string
      03e3 ssp string
      03e4 sspPrefix string
      03e5 sspPattern string
      03e8 category string
      03f2 banner reference
      03f4 isGame boolean
      03f5 allowEmbedded boolean
      042d persistableMode enum persistRootOnly=0 persistNever=1 persistAcrossReboots=2
      0445 documentLaunchMode enum none=0 intoExisting=1 always=2 never=3
      0446 maxRecents integer
      0447 autoRemoveFromRecents boolean
      044d targetName string
      0473 fullBackupOnly boolean
      0476 relinquishTaskIdentity boolean
      048e multiArch boolean
      04b2 resumeWhilePausing boolean
      04d5 revisionCode integer
      04ea extractNativeLibs boolean
      04eb fullBackupContent reference|boolean
      04ec usesCleartextTraffic boolean
      04ed lockTaskMode enum normal=0 never=1 always=2 if_whitelisted=3
      04ee autoVerify boolean
      04ef showForAllUsers boolean
      04f4 defaultWidth dimension|fraction
      04f5 defaultHeight dimension|fraction
      04f6 resizeableActivity boolean
      04f7 supportsPictureInPicture boolean
      0504 defaultToDeviceProtectedStorage boolean
      0505 directBootAware boolean
      050e externalService boolean
      0515 use32bitAbi boolean
      0519 version integer
      051a backupInForeground boolean
      0525 enableVrMode string
      0526 hash string
      0527 networkSecurityConfig reference
      052c roundIcon reference
      0531 visibleToInstantApps boolean
      053a rotationAnimation flags rotate=0x0 crossfade=0x1 jumpcut=0x2 seamless=0x3
      0541 targetProcesses string
      0545 appCategory enum game=0 audio=1 video=2 image=3 social=4 news=5 maps=6 productivity=7 \
      accessibility=8
      0547 recreateOnConfigChanges flags mcc=0x1 mnc=0x2
      0548 certDigest string
      0549 splitName string
      054a colorMode enum default=0 wideColorGamut=1 hdr=2
      054b isolatedSplits boolean
      054c targetSandboxVersion integer
      0554 requiredFeature string
      0555 requiredNotFeature string
      055a isStatic boolean
      055b isFeatureSplit boolean
      0560 maxAspectRatio float
      0563 persistentWhenFeatureAvailable string
      0565 requiredSystemPropertyName string
      0566 requiredSystemPropertyValue string
      0569 showWhenLocked boolean
      056a turnScreenOn boolean
      056b classLoader string
      056e cantSaveState boolean
      0572 compileSdkVersion integer
      0573 compileSdkVersionCodename string
      0576 versionCodeMajor integer
      0577 versionMajor integer
      057a appComponentFactory string
      0587 packageType string
      058e usesNonSdkApi boolean
      0591 isSplitRequired boolean
      0594 shell boolean
      0597 useAppZygote boolean
      0599 foregroundServiceType flags dataSync=0x1 mediaPlayback=0x2 phoneCall=0x4 location=0x8 \
      connectedDevice=0x10 mediaProjection=0x20 camera=0x40 microphone=0x80 health=0x100 \
      remoteMessaging=0x200 systemExempted=0x400 shortService=0x800 mediaProcessing=0x2000 \
      specialUse=0x40000000
      059a hasFragileUserData boolean
      059b minAspectRatio float
      059c inheritShowWhenLocked boolean
      059d zygotePreloadName string
      059e useEmbeddedDex boolean
      059f forceUriPermissions boolean
      0600 allowClearUserDataOnFailedRestore boolean
      0601 allowAudioPlaybackCapture boolean
      0603 requestLegacyExternalStorage boolean
      0608 forceQueryable boolean
      0609 resourcesMap reference
      060c preferMinimalPostProcessing boolean
      060e crossProfile boolean
      0610 sdkVersion integer
      0611 minExtensionVersion integer
      0612 allowNativeHeapPointerTagging boolean
      0613 autoRevokePermissions enum allowed=0 discouraged=1 disallowed=2
      0614 preserveLegacyExternalStorage boolean
      0615 mimeGroup string
      0616 gwpAsanMode enum default=-1 never=0 always=1
      0617 rollbackDataPolicy enum restore=0 wipe=1 retain=2
      0619 windowLayoutAffinity string
      061e pathSuffix string
      061f sspSuffix string
      0620 pathAdvancedPattern string
      0621 sspAdvancedPattern string
      0624 memtagMode enum default=-1 off=0 async=1 sync=2
      0625 nativeHeapZeroInitialized boolean
      062a knownCerts reference|string
      063e dataExtractionRules reference
      0642 attributionTags string
      0644 usesPermissionFlags flags neverForLocation=0x10000
      0645 requestRawExternalStorageAccess boolean
      0646 playHomeTransitionSound boolean
      064a requestForegroundServiceExemption boolean
      064b attributionsAreUserVisible boolean
      064d sharedUserMaxSdkVersion integer
      064e requiredSplitTypes string
      064f splitTypes string
      0650 canDisplayOnRemoteDevices boolean
      0652 resetEnabledSettingsOnAppDataCleared boolean
      065b localeConfig reference
      0669 allowUntrustedActivityEmbedding boolean
      066a knownActivityEmbeddingCerts reference|string
      066c enableOnBackInvokedCallback boolean
      0679 requiredDisplayCategory string
      067d allowSharedIsolatedProcess boolean
      068c featureFlag string
      068d systemUserOnly boolean
      068e allow boolean
      068f query string
      0690 queryPrefix string
      0691 queryPattern string
      0692 queryAdvancedPattern string
      0693 querySuffix string
      0694 fragmentPrefix string
      0695 fragmentPattern string
      0696 fragmentAdvancedPattern string
      0697 fragmentSuffix string
      069b requireContentUriPermissionFromCaller string|enum none=0 read=1 write=2 readOrWrite=3 \
      readAndWrite=4
      06a1 allowCrossUidActivitySwitchFromBelow boolean
      06a7 backgroundPermission string
      06a9 intentMatchingFlags flags none=0x1 enforceIntentFilter=0x2 allowNullAction=0x4
      06ab pageSizeCompat enum enabled=32 disabled=64
      """;
}
