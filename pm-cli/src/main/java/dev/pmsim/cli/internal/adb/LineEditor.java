package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** Edits a line at its end: backspace, Ctrl-W, Ctrl-U, and up and down through a history. */
final class LineEditor {
  static final int CTRL_C = 3;
  static final int MAX_LINE = 4095;

  private static final int CTRL_D = 4;
  private static final int CTRL_U = 21;
  private static final int CTRL_W = 23;
  private static final int ESCAPE = 27;
  private static final int DELETE = 127;

  /** The bytes that the user types; -1 at their end. */
  interface Keyboard {
    int next() throws IOException;
  }

  /** Where the echo goes. */
  interface Screen {
    void show(String text) throws IOException;
  }

  /** What ended a line. */
  enum End {
    ENTER,
    INTERRUPT,
    END_OF_FILE
  }

  record Line(String text, End end) {}

  private final Keyboard keyboard;
  private final Screen screen;
  private final StringBuilder text = new StringBuilder();
  private boolean afterReturn;

  LineEditor(Keyboard keyboard, Screen screen) {
    this.keyboard = keyboard;
    this.screen = screen;
  }

  Line read(List<String> history) throws IOException {
    text.setLength(0);
    int recalled = history.size();
    while (true) {
      int key = keyboard.next();
      boolean restOfCrLf = key == '\n' && afterReturn;
      afterReturn = key == '\r';
      if (restOfCrLf) {
        continue;
      }
      if (key == -1 || (key == CTRL_D && text.isEmpty())) {
        return new Line("", End.END_OF_FILE);
      }
      switch (key) {
        case '\r', '\n' -> {
          screen.show("\r\n");
          return new Line(text.toString(), End.ENTER);
        }
        case CTRL_C -> {
          screen.show("^C\r\n");
          return new Line("", End.INTERRUPT);
        }
        case '\b', DELETE ->
            eraseFrom(text.isEmpty() ? 0 : text.offsetByCodePoints(text.length(), -1));
        case CTRL_W -> eraseFrom(text.toString().stripTrailing().lastIndexOf(' ') + 1);
        case CTRL_U -> eraseFrom(0);
        case ESCAPE -> recalled = recall(history, recalled);
        default -> type(key >= ' ' || key == '\t' ? character(key) : "");
      }
    }
  }

  /** Reads an escape sequence. Up and down move through the history; the rest do nothing. */
  private int recall(List<String> history, int current) throws IOException {
    int key = keyboard.next();
    if (key != '[' && key != 'O') {
      return current;
    }
    do {
      key = keyboard.next();
    } while (key >= ' ' && key < '@');
    int wanted = key == 'A' ? current - 1 : current + 1;
    if ((key != 'A' && key != 'B') || wanted < 0 || wanted > history.size()) {
      return current;
    }
    eraseFrom(0);
    type(wanted < history.size() ? history.get(wanted) : "");
    return wanted;
  }

  /** Reads the rest of a UTF-8 sequence, whose length is in its first byte. */
  private String character(int first) throws IOException {
    boolean leads = first >= 0xc2 && first <= 0xf4;
    byte[] bytes = new byte[leads ? Integer.numberOfLeadingZeros(~first << 24) : 1];
    bytes[0] = (byte) first;
    for (int i = 1; i < bytes.length; i++) {
      bytes[i] = (byte) keyboard.next();
    }
    return new String(bytes, UTF_8);
  }

  private void type(String more) throws IOException {
    if (text.length() + more.length() <= MAX_LINE) {
      text.append(more);
      screen.show(more);
    }
  }

  private void eraseFrom(int start) throws IOException {
    screen.show("\b \b".repeat(text.codePointCount(start, text.length())));
    text.setLength(start);
  }
}
