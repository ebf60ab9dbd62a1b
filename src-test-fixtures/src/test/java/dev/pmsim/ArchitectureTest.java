package dev.pmsim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who may use whom, as docs/architecture.md describes it. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.pmsim");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("fake-fs")
        .definedBy("dev.pmsim.fs..")
        .layer("pms-parser")
        .definedBy(
            "dev.pmsim.parser..",
            "dev.pmsim.content..",
            "dev.pmsim.platform..",
            "dev.pmsim.signing..",
            "dev.pmsim.writer..")
        .layer("installd-sim")
        .definedBy("dev.pmsim.installd..")
        .layer("pms-core")
        .definedBy("dev.pmsim.core..")
        .layer("pm-cli")
        .definedBy("dev.pmsim.cli..")
        .layer("src-test-fixtures")
        .definedBy("dev.pmsim.testing..")
        .whereLayer("fake-fs")
        .mayNotAccessAnyLayer()
        .whereLayer("pms-parser")
        .mayNotAccessAnyLayer()
        .whereLayer("installd-sim")
        .mayOnlyAccessLayers("fake-fs")
        .whereLayer("pms-core")
        .mayOnlyAccessLayers("fake-fs", "pms-parser", "installd-sim")
        .whereLayer("pm-cli")
        .mayOnlyAccessLayers("fake-fs", "pms-parser", "installd-sim", "pms-core")
        .check(PRODUCT);
  }

  @Test
  void theWaysInHoldNoPackageManagerRule() {
    noClasses()
        .that()
        .resideInAPackage("dev.pmsim.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..core.internal.install..",
            "..core.internal.delete..",
            "..core.internal.scan..",
            "..core.internal.commit..")
        .check(PRODUCT);
  }

  @Test
  void installdIsReachedOnlyThroughItsSocket() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.pmsim.installd..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("dev\\.pmsim\\.installd\\..*(Commands|CommandSet|Dispatcher|Dexopt)")
        .check(PRODUCT);
  }

  @Test
  void collaboratorsDoNotReachBackIntoTheService() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.pmsim.core.internal", "..trace..")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("PackageManagerService")
        .check(PRODUCT);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      if (!isPromised(type)) {
        continue;
      }
      for (JavaMember member : type.getMembers()) {
        if (member.getModifiers().contains(JavaModifier.PUBLIC)
            && member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal)) {
          leaks.add(member.getFullName());
        }
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static boolean isPromised(JavaClass type) {
    return !isInternal(type)
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isPromised).orElse(true);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().startsWith("dev.pmsim")
        && type.getPackageName().contains(".internal");
  }
}
