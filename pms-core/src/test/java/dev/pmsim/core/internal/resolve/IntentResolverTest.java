package dev.pmsim.core.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.core.internal.resolve.IntentResolver.Hit;
import dev.pmsim.core.internal.resolve.IntentResolver.Query;
import dev.pmsim.core.internal.resolve.NearMiss.Cause;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class IntentResolverTest {
  private static final Intent A = Intent.of("A");

  private final IntentResolver<String> resolver = new IntentResolver<>(new Platform(28));

  private static IntentFilter.Builder filter() {
    return IntentFilter.builder().action("A");
  }

  private void add(String owner, IntentFilter.Builder... filters) {
    resolver.add(owner, List.of(filters).stream().map(IntentFilter.Builder::build).toList());
  }

  private static <T> Query<T> query(Intent intent) {
    return new Query<>(intent, intent.type(), false, owner -> true);
  }

  private List<String> owners(Intent intent) {
    return resolver.queryIntent(query(intent)).stream().map(Hit::owner).toList();
  }

  @Test
  void findsExactTypesThenWildOnesEachInTheOrderAdded() {
    add("any", filter().type("*/*"));
    add("images", filter().type("image/*"));
    add("png", filter().type("image/png"));
    add("both", filter().type("image/gif").type("image/png"));

    assertThat(owners(A.withType("image/png"))).containsExactly("png", "both", "images", "any");
    assertThat(owners(A.withType("image/*"))).containsExactly("png", "both", "images", "any");
    assertThat(owners(A.withType("*/*"))).containsExactly("any", "images", "png", "both");
  }

  @Test
  void anOwnerIsFoundOnceByItsFirstFilterNotItsBest() {
    add("owner", filter().scheme("s"), filter().scheme("s").authority("h").priority(9));

    assertThat(resolver.queryIntent(query(A.withData("s://h"))))
        .extracting(Hit::match, hit -> hit.filter().priority())
        .containsExactly(tuple(0x208000, 0));
  }

  @Test
  void defaultOnlyMovesOnToTheOwnersNextFilter() {
    add("owner", filter(), filter().category(Intent.CATEGORY_DEFAULT).priority(1));

    assertThat(resolver.queryIntent(new Query<>(A, null, true, owner -> true)))
        .extracting(hit -> hit.filter().priority())
        .containsExactly(1);
  }

  @Test
  void anIntentWithoutAnActionIsFoundOnlyWithinAPackage() {
    add("owner", filter());

    assertThat(owners(Intent.empty())).isEmpty();
    assertThat(resolver.nearMisses(query(Intent.empty())))
        .extracting(NearMiss::cause)
        .containsExactly(Cause.NOT_LOOKED_UP);
    assertThat(resolver.queryIntentAmong(query(Intent.empty()), List.of("other", "owner")))
        .extracting(Hit::owner)
        .containsExactly("owner");
    assertThat(resolver.nearMissesAmong(query(Intent.empty()), List.of("owner"))).isEmpty();
  }

  @Test
  void nearMissesComeNearestFirst() {
    add("unrelated", IntentFilter.builder().action("B"));
    add("action", IntentFilter.builder().action("B").scheme("s"));
    add("scheme", filter().scheme("t"));
    add("host", filter().scheme("s").authority("g"));
    add("plain", filter().scheme("s"));
    add("disabled", filter().scheme("s").category(Intent.CATEGORY_DEFAULT));
    add("found", filter().scheme("t"), filter().scheme("s").category(Intent.CATEGORY_DEFAULT));

    List<NearMiss<String>> misses =
        resolver.nearMisses(
            new Query<>(A.withData("s://h"), null, true, owner -> !owner.equals("disabled")));

    assertThat(misses)
        .extracting(NearMiss::owner)
        .containsExactly("disabled", "plain", "host", "scheme", "action");
    assertThat(misses)
        .extracting(NearMiss::cause)
        .startsWith(Cause.INELIGIBLE, Cause.NOT_DEFAULT, Cause.MISMATCH);
    assertThat(misses.get(2).why()).isEqualTo("host: the intent has \"h\", the filter has g");
  }

  @Test
  void tablesListAFilterUnderEachKey() {
    add(
        "owner",
        filter().scheme("z").scheme("b").type("image/png").type("image/gif").type("text/*"));

    assertThat(resolver.table(FilterTable.SCHEMES).keySet()).containsExactly("b", "z");
    assertThat(resolver.table(FilterTable.FULL_TYPES))
        .containsOnlyKeys("image/png", "image/gif", "text/*");
    assertThat(resolver.table(FilterTable.BASE_TYPES).get("image")).hasSize(2);
    assertThat(resolver.table(FilterTable.WILD_TYPES)).containsOnlyKeys("text");
    assertThat(resolver.table(FilterTable.NON_DATA_ACTIONS)).isEmpty();

    resolver.remove("owner");
    assertThat(FilterTable.values())
        .allSatisfy(table -> assertThat(resolver.table(table)).isEmpty());
  }

  @Property(seed = "1", tries = 500)
  void theIndexFindsWhatAScanFindsForAWellFormedIntent(
      @ForAll("filters") List<IntentFilter> filters, @ForAll("intents") Intent intent) {
    IntentResolver<Integer> numbered = new IntentResolver<>(new Platform(28));
    for (int i = 0; i < filters.size(); i++) {
      numbered.add(i, List.of(filters.get(i)));
    }
    numbered.remove(0);

    assertThat(numbered.queryIntent(query(intent)))
        .extracting(Hit::owner)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(1, filters.size())
                .filter(i -> filters.get(i).match(intent) >= 0)
                .boxed()
                .toList());
  }

  @Provide
  Arbitrary<List<IntentFilter>> filters() {
    return Combinators.combine(
            Arbitraries.of("A", "B"),
            Arbitraries.of("s", "content").set().ofMaxSize(2),
            Arbitraries.of("a/x", "a/y", "a/*", "b/x", "*/*").set().ofMaxSize(2))
        .as(
            (action, schemes, types) -> {
              IntentFilter.Builder filter = IntentFilter.builder().action(action);
              schemes.forEach(filter::scheme);
              types.forEach(filter::type);
              return filter.build();
            })
        .list()
        .ofMaxSize(12);
  }

  @Provide
  Arbitrary<Intent> intents() {
    return Combinators.combine(
            Arbitraries.of("s:1", "content://c").injectNull(0.3),
            Arbitraries.of("a/x", "a/*", "c/x", "*/*").injectNull(0.3))
        .as((uri, type) -> (uri == null ? A : A.withData(uri)).withType(type));
  }
}
