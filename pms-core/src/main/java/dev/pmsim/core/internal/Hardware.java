package dev.pmsim.core.internal;

import dev.pmsim.core.Broadcast;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.Subscription;
import dev.pmsim.core.internal.code.PackageReader;
import dev.pmsim.core.internal.image.InitRc;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.image.SystemConfig;
import dev.pmsim.core.internal.image.SystemProperties;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.os.Debugger;
import dev.pmsim.core.internal.os.DeviceClock;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.core.internal.os.Listeners;
import dev.pmsim.core.internal.os.StoredSettings;
import dev.pmsim.core.internal.storage.Volumes;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.installd.internal.Dialect;
import dev.pmsim.installd.internal.Installd;
import dev.pmsim.installd.internal.InstalldListener;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SignatureCache;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What outlasts a reboot: the disk, the clock, the log, installd, and whoever is listening. */
final class Hardware implements AutoCloseable {
  private static final List<String> READ_ONLY =
      List.of("/system", "/vendor", "/product", "/product_services", "/system_ext", "/odm", "/oem");

  final FileStore files;
  final DeviceClock clock;
  final DeviceLog log;
  final Volumes volumes;
  final StoredSettings settings;
  final Listeners<Broadcast> broadcastListeners;
  final AtomicReference<@Nullable PackageVerifier> verifier = new AtomicReference<>();

  private final List<InstalldListener> installdListeners = new CopyOnWriteArrayList<>();
  private final RandomGenerator random;
  private final @Nullable Path foreignInstalld;
  private final @Nullable StockImage image;
  private final @Nullable SignatureCache signatures;
  private final boolean debugging = Debugger.isAttached();
  private @Nullable Installd installd;
  private @Nullable Dialect dialect;

  /** {@code image} is the stock image that the disk was made from, if other devices share it. */
  Hardware(FileStore files, DeviceClock clock, DeviceConfig config, @Nullable StockImage image) {
    this.files = files;
    this.clock = clock;
    this.log = new DeviceLog(clock);
    this.volumes = new Volumes(files);
    this.foreignInstalld = config.installdSocket().orElse(null);
    this.settings = new StoredSettings(files.state(), "settings");
    this.broadcastListeners = new Listeners<>(e -> log.callbackFailed("A broadcast listener", e));
    this.random = config.seed().isPresent() ? new Random(config.seed().getAsLong()) : new Random();
    SharedWork shared = SharedWork.of(config);
    this.image = shared == null ? null : image;
    this.signatures = shared == null ? null : shared.signatures();
    READ_ONLY.forEach(files.mounts()::mountReadOnly);
  }

  /**
   * Does what precedes the system server: reads the properties, lays out /data, starts installd.
   */
  DeviceContext powerOn() throws IOException {
    SystemProperties properties = SystemProperties.read(files);
    Platform platform = properties.platform();
    volumes.load();
    InitRc.run(files, platform, warning -> log.print('W', "init", warning));
    Consumer<String> warnings = warning -> log.print('W', "SystemConfig", warning);
    SystemConfig config =
        image == null
            ? SystemConfig.read(files, platform, warnings)
            : image.configOf(files, warnings);

    Installer installer =
        foreignInstalld == null
            ? Installer.of(platform, files, startInstalld(Installer.dialectOf(platform)).socket())
            : Installer.ofOtherProcess(platform, files, foreignInstalld);

    installer.addListener(new InstalldTap());
    PackageReader reader = new PackageReader(platform, files, config, log, signatures);
    return new DeviceContext(
        platform,
        files,
        properties,
        config,
        installer,
        volumes,
        settings,
        reader,
        clock,
        random,
        log);
  }

  @Nullable StockImage sharedImage() {
    return image;
  }

  boolean isDebugging() {
    return debugging;
  }

  boolean runsInstalld() {
    return foreignInstalld == null;
  }

  synchronized Installd installd() {
    if (installd == null) {
      throw new IllegalStateException("This device's installd runs in another process");
    }
    return installd;
  }

  Subscription onInstalld(InstalldListener listener) {
    installdListeners.add(listener);
    return () -> installdListeners.remove(listener);
  }

  @Override
  public synchronized void close() {
    try (files) {
      if (installd != null) {
        installd.close();
      }
    }
  }

  /** Keeps the daemon where it can, so that faults planned before a reboot strike during it. */
  private synchronized Installd startInstalld(Dialect wanted) throws IOException {
    if (installd != null && wanted.equals(dialect)) {
      installd.restart();
      return installd;
    }
    if (installd != null) {
      installd.close();
    }
    dialect = wanted;
    installd = Installd.start(files, wanted);
    return installd;
  }

  /** Passes one boot's installd traffic on to the listeners, and its failures to the log. */
  private final class InstalldTap implements InstalldListener {
    @Override
    public void onRequest(String request) {
      for (InstalldListener listener : installdListeners) {
        listener.onRequest(request);
      }
    }

    @Override
    public void onReply(String request, @Nullable String reply) {
      log.print('D', "installd", request + " -> " + (reply == null ? "no reply" : reply));
      for (InstalldListener listener : installdListeners) {
        listener.onReply(request, reply);
      }
    }
  }
}
