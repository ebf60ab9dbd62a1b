package dev.pmsim.parser.internal.res;

import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.zip.ArchiveEntry;
import dev.pmsim.parser.internal.zip.ZipArchive;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A zip entry that is read page by page, as the pages are wanted. A failure to read is an {@link
 * UncheckedIOException}.
 */
final class PagedEntry implements ResourceBytes, Closeable {
  private static final int PAGE_BITS = 14;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int MAX_STORED_PAGES = (4 << 20) / PAGE_SIZE;

  private final ZipArchive zip;
  private final ArchiveEntry entry;
  private final byte[] @Nullable [] pages;
  private InputStream in = InputStream.nullInputStream();
  private long position = Long.MAX_VALUE;
  private int loaded;
  private boolean skimming;
  private int latest;

  PagedEntry(ZipArchive zip, ArchiveEntry entry) throws Limit.Exceeded {
    (entry.isStored() ? Limit.TABLE : Limit.DEFLATED_TABLE).check(entry.size());
    this.zip = zip;
    this.entry = entry;
    this.pages = new byte[(int) (entry.size() >> PAGE_BITS) + 1][];
  }

  /**
   * Announces a range that may be read later. Going back in a deflated entry means inflating it
   * again from its start, so its pages are kept while they pass by.
   */
  void keep(int start, int end) {
    if (!entry.isStored()) {
      for (int index = start >> PAGE_BITS; index <= (end - 1) >> PAGE_BITS; index++) {
        page(index);
      }
    }
  }

  /** While it is skimmed from header to header, a stored entry holds one page at a time. */
  void skim(boolean on) {
    skimming = on && entry.isStored();
  }

  @Override
  public int size() {
    return (int) entry.size();
  }

  @Override
  public int u8(int at) {
    return page(at >> PAGE_BITS)[at & (PAGE_SIZE - 1)] & 0xff;
  }

  @Override
  public byte[] copy(int at, int length) {
    byte[] bytes = new byte[length];
    for (int done = 0; done < length; ) {
      int offset = (at + done) & (PAGE_SIZE - 1);
      int count = Math.min(length - done, PAGE_SIZE - offset);
      System.arraycopy(page((at + done) >> PAGE_BITS), offset, bytes, done, count);
      done += count;
    }
    return bytes;
  }

  private byte[] page(int index) {
    byte[] page = pages[index];
    return page != null ? page : load(index);
  }

  private byte[] load(int index) {
    if (entry.isStored() && ++loaded % MAX_STORED_PAGES == 0) {
      Arrays.fill(pages, null);
    }
    int start = index << PAGE_BITS;
    byte[] page = blankPage(Math.min(PAGE_SIZE, size() - start));
    latest = index;
    try {
      if (start < position) {
        in.close();
        in = zip.open(entry);
        position = 0;
      }
      in.skipNBytes(start - position);
      position = start + (long) in.readNBytes(page, 0, page.length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    pages[index] = page;
    return page;
  }

  private byte[] blankPage(int length) {
    byte[] spare = pages[latest];
    if (!skimming || spare == null || spare.length != length) {
      return new byte[length];
    }
    pages[latest] = null;
    return spare;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
