package dev.pmsim.core.internal.screens;

import dev.pmsim.content.Intent;
import dev.pmsim.core.screens.ActivityResult;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A screen, and where each way out of it leads. Only changed while it is being built. */
final class Step implements Screen {
  /** How a flow ended. */
  record Result(int resultCode, OptionalInt installResult) implements ActivityResult {
    static final Result CANCELED = new Result(RESULT_CANCELED, OptionalInt.empty());

    static Result of(boolean succeeded, int number) {
      return new Result(succeeded ? RESULT_OK : RESULT_FIRST_USER, OptionalInt.of(number));
    }
  }

  private record Choice(String label, @Nullable Supplier<Step> next) {}

  private final Kind kind;
  private final String title;
  private final String message;
  private final Map<Button, Choice> choices = new LinkedHashMap<>();
  private @Nullable App app;
  private List<Access> permissions = List.of();
  private @Nullable InstallCode failure;
  private @Nullable Reason reason;
  private Result result = Result.CANCELED;
  private @Nullable Intent started;
  private @Nullable CompletableFuture<Step> pending;

  Step(Kind kind, String title, String message) {
    this.kind = kind;
    this.title = title;
    this.message = message;
  }

  /** A screen that is headed by the app's label and icon. */
  static Step about(App app, Kind kind, String message) {
    return new Step(kind, app.label(), message).showing(app);
  }

  static Step closed() {
    return new Step(Kind.CLOSED, "", "");
  }

  Step showing(@Nullable App shown) {
    app = shown;
    return this;
  }

  Step listing(List<Access> listed) {
    permissions = List.copyOf(listed);
    return this;
  }

  Step because(@Nullable InstallCode code, @Nullable Reason why) {
    failure = code;
    reason = why;
    return this;
  }

  /** Sets what the caller gets if the flow ends at this screen. */
  Step returning(Result returned) {
    result = returned;
    return this;
  }

  Step starting(Intent activity) {
    started = activity;
    return this;
  }

  /** Makes the screen give way to another without a button being pressed. */
  Step until(CompletableFuture<Step> next) {
    pending = next;
    return this;
  }

  /** Adds a button, which is disabled if it leads nowhere. */
  Step button(Button button, String label, @Nullable Supplier<Step> next) {
    choices.put(button, new Choice(label, next));
    return this;
  }

  Step button(Button button, @Nullable Supplier<Step> next) {
    return button(button, label(button), next);
  }

  /** Adds a button that does what the Back key does. */
  Step exit(Button button) {
    return button(button, this::leave);
  }

  Step leave() {
    return kind == Kind.CLOSED ? this : closed().returning(result);
  }

  Step press(Button button) {
    Choice choice = choices.get(button);
    if (choice == null) {
      throw new IllegalStateException(kind + " has no " + button + " button, only " + buttons());
    }
    if (choice.next() == null) {
      throw new IllegalStateException(button + " is disabled on " + kind);
    }
    return choice.next().get();
  }

  Result result() {
    return result;
  }

  @Nullable Intent started() {
    return started;
  }

  @Nullable CompletableFuture<Step> pending() {
    return pending;
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public Optional<App> app() {
    return Optional.ofNullable(app);
  }

  @Override
  public List<Access> permissions() {
    return permissions;
  }

  @Override
  public List<Button> buttons() {
    return List.copyOf(choices.keySet());
  }

  @Override
  public boolean isEnabled(Button button) {
    Choice choice = choices.get(button);
    return choice != null && choice.next() != null;
  }

  @Override
  public String label(Button button) {
    Choice choice = choices.get(button);
    return choice != null ? choice.label() : Text.of(button);
  }

  @Override
  public Optional<InstallCode> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public Optional<Reason> reason() {
    return Optional.ofNullable(reason);
  }

  @Override
  public String toString() {
    return kind + " \"" + message + "\" " + buttons() + (reason == null ? "" : ": " + reason);
  }
}
