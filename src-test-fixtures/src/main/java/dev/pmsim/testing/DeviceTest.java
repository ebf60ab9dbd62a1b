package dev.pmsim.testing;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a test, in place of {@code @Test}, that runs once for each API level on a fresh device in
 * memory.
 *
 * <pre>
 * &#64;DeviceTest(api = {23, 28, 34})
 * void installs(Device device) {
 *   assertThat(device.install(apk("com.example.notes"))).succeeded();
 * }
 * </pre>
 *
 * <p>The test and its {@code @BeforeEach} and {@code @AfterEach} methods may take the {@link
 * Device}, the {@link DeviceConfig} that it was made from, and an {@link AdbEndpoint} for it. The
 * device's clock starts at 2025-01-01T00:00:00Z and moves only when the test advances it, and its
 * random names are the same in every run. It is closed after the test, and its log is attached to
 * any failure.
 */
@Documented
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@TestTemplate
@ExtendWith(DeviceRuns.class)
public @interface DeviceTest {
  /** The API levels, from 10 to 36. With no level and no range, the test runs on 28. */
  int[] api() default {};

  /** Runs on every level from this one, in place of {@link #api}. */
  int minApi() default 0;

  /** Runs on every level up to this one, in place of {@link #api}. */
  int maxApi() default 0;

  /** The device's ABIs, the preferred one first. By default, the level's usual ARM ones. */
  String[] abis() default {};

  /** Whether the device is a debuggable build, and not a production one. */
  boolean userdebug() default false;
}
