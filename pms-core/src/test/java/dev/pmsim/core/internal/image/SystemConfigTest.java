package dev.pmsim.core.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SystemConfigTest {
  private static final String SYSTEM = "/system/etc/permissions/a.xml";

  @AutoClose final FileStore store = FileStores.inMemory(InstantSource.system());
  private final List<String> warnings = new ArrayList<>();

  @Test
  void readsEachKindOfElement() throws IOException {
    put(
        SYSTEM,
        """
        <group gid="3003"/>
        <permission name="p"><group gid="log"/><other><group gid="cache"/></other></permission>
        <assign-permission name="p" uid="shell"/>
        <split-permission name="p" targetSdk="29"><new-permission name="q"/></split-permission>
        <library name="l" file="/l.jar" dependency="m:n"/>
        <feature name="f" version="3"/><feature name="f" version="2"/>
        <allow-in-power-save package="x"><feature name="nested"/></allow-in-power-save>
        """);
    SystemConfig config = read(30);
    assertThat(config.globalGids()).containsExactly(3003);
    assertThat(config.gidsOf("p")).containsExactly(1007);
    assertThat(config.permissionsAssignedTo(2000)).containsExactly("p");
    assertThat(config.libraries().get("l").dependencies()).containsExactly("m", "n");
    assertThat(config.features()).isEqualTo(Map.of("f", 3));
    assertThat(warnings).isEmpty();
  }

  @Test
  void eachPartitionIsReadFromItsLevel() throws IOException {
    Map<String, Rule> rules =
        Map.of(
            "/system/etc/sysconfig", Rule.SYSCONFIG_DIRS,
            "/oem/etc/permissions", Rule.SYSCONFIG_DIRS,
            "/odm/etc/permissions", Rule.ODM_CONFIG,
            "/vendor/etc/permissions", Rule.VENDOR_CONFIG,
            "/product/etc/permissions", Rule.PARTITION_PRIV_APP,
            "/system_ext/etc/permissions", Rule.SYSTEM_EXT_PARTITION);
    for (String directory : rules.keySet()) {
      put(directory + "/a.xml", "<feature name='" + directory + "'/>");
      int first = rules.get(directory).levels().first();
      assertThat(read(first - 1).features()).doesNotContainKey(directory);
      assertThat(read(first).features()).containsKey(directory);
    }
  }

  @Test
  void aPartitionHasOnlyItsRights() throws IOException {
    put("/oem/etc/permissions/a.xml", "<library name='l' file='/l.jar'/>");
    put("/vendor/etc/permissions/a.xml", "<assign-permission name='p' uid='shell'/>");
    assertThat(read(27).permissionsAssignedTo(2000)).containsExactly("p");
    assertThat(read(28).permissionsAssignedTo(2000)).isEmpty();
    assertThat(read(28).libraries()).isEmpty();
  }

  @Test
  void anUnavailableFeatureGoesWhereverItWasNamed() throws IOException {
    put(SYSTEM, "<unavailable-feature name='f'/><feature name='f'/>");
    int first = Rule.UNAVAILABLE_FEATURES.levels().first();
    assertThat(read(first - 1).features()).containsKey("f");
    assertThat(read(first).features()).isEmpty();
  }

  @Test
  void unusableLibraries() throws IOException {
    put(
        SYSTEM,
        "<library name='a' file='/no.jar'/><library name='b' file='/' max-device-sdk='9'/>");
    int first = Rule.LIBRARY_MUST_BE_USABLE.levels().first();
    assertThat(read(first - 1).libraries()).containsOnlyKeys("a", "b");
    assertThat(read(first).libraries()).isEmpty();
  }

  @Test
  void anAllowlistServesItsOwnPartition() throws IOException {
    put(
        "/odm/etc/permissions/a.xml",
        """
        <privapp-permissions package="a.b">
          <permission name="yes"/><deny-permission name="no"/>
        </privapp-permissions>
        """);
    SystemConfig config = read(28);
    assertThat(config.privappAllows("/vendor/priv-app/A", "a.b", "yes")).isTrue();
    assertThat(config.privappAllows("/system/priv-app/A", "a.b", "yes")).isFalse();
    assertThat(config.privappDenies("/odm/priv-app/A", "a.b", "no")).isTrue();
    assertThat(config.privappDenies("/odm/priv-app/A", "a.b", "unnamed")).isFalse();
  }

  @Test
  void faultsAreLoggedAndTheRestCounts() throws IOException {
    put(SYSTEM, "<feature/><feature name='before'/><feature name=></permissions>");
    put("/system/etc/permissions/b.xml", "<feature name='other'/>");
    store.write("/system/etc/permissions/c.xml", "");
    store.mkdirs("/system/etc/permissions/d.xml");
    assertThat(read(28).features()).containsOnlyKeys("before", "other");
    assertThat(warnings).hasSize(4).allMatch(warning -> warning.contains("/etc/permissions/"));
  }

  private void put(String path, String elements) throws IOException {
    store.mkdirs(path.substring(0, path.lastIndexOf('/')));
    store.write(path, "<permissions>" + elements + "</permissions>");
  }

  private SystemConfig read(int api) {
    return SystemConfig.read(store, new Platform(api), warnings::add);
  }
}
