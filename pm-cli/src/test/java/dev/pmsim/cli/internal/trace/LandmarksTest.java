package dev.pmsim.cli.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The list names methods in text, so the compiler does not notice when one is renamed. */
class LandmarksTest {
  static List<Landmark> landmarks() {
    return Landmarks.ALL;
  }

  @ParameterizedTest
  @MethodSource("landmarks")
  void itExistsWithTheMembersThatAreShown(Landmark landmark) throws Exception {
    List<Method> overloads =
        Arrays.stream(Class.forName(landmark.owner()).getDeclaredMethods())
            .filter(method -> method.getName().equals(landmark.method()))
            .filter(method -> !Modifier.isAbstract(method.getModifiers()))
            .filter(method -> landmark.subject() == null || subjectOf(landmark, method) != null)
            .toList();

    assertThat(overloads).isNotEmpty();
    for (Method method : overloads) {
      follow(subjectOf(landmark, method), landmark.subject());
      follow(method.getReturnType(), landmark.outcome());
    }
  }

  @Test
  void everyWovenClassPassesTheVerifier() throws Exception {
    WeavingLoader loader = new WeavingLoader();
    for (Landmark landmark : Landmarks.ALL) {
      assertThat(Tracer.hasWoven(Class.forName(landmark.owner(), true, loader))).isTrue();
    }
  }

  private static Class<?> subjectOf(Landmark landmark, Method method) {
    return Arrays.stream(method.getParameterTypes())
        .filter(type -> type.getSimpleName().equals(landmark.subjectType()))
        .findFirst()
        .orElse(null);
  }

  private static void follow(Class<?> start, Detail detail) throws NoSuchMethodException {
    Class<?> type = start;
    for (String member : detail == null ? List.<String>of() : detail.members()) {
      type = type.getDeclaredMethod(member).getReturnType();
    }
  }
}
