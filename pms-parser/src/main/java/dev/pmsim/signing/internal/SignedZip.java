package dev.pmsim.signing.internal;

import com.android.apksig.apk.ApkFormatException;
import com.android.apksig.apk.ApkUtils;
import com.android.apksig.internal.apk.ApkSigningBlockUtilsLite;
import com.android.apksig.internal.apk.SignatureInfo;
import com.android.apksig.internal.apk.SignatureNotFoundException;
import com.android.apksig.internal.util.ChainedDataSource;
import com.android.apksig.internal.zip.CentralDirectoryRecord;
import com.android.apksig.internal.zip.EocdRecord;
import com.android.apksig.internal.zip.LocalFileRecord;
import com.android.apksig.internal.zip.ZipUtils;
import com.android.apksig.util.DataSinks;
import com.android.apksig.util.DataSource;
import com.android.apksig.util.DataSources;
import com.android.apksig.util.ReadableDataSink;
import com.android.apksig.zip.ZipFormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An APK as apksig reads it. */
record SignedZip(DataSource data, ApkUtils.ZipSections sections) {
  static SignedZip of(DataSource data) throws IOException, ZipFormatException {
    return new SignedZip(data, ApkUtils.findZipSections(data));
  }

  /** Returns the part of the APK Signing Block with this id, if there is one. */
  @Nullable SignatureInfo block(int id) throws IOException {
    try {
      return ApkSigningBlockUtilsLite.findSignature(data, sections, id);
    } catch (SignatureNotFoundException absent) {
      return null;
    }
  }

  List<CentralDirectoryRecord> entries() throws IOException, ApkFormatException {
    return ZipUtils.parseZipCentralDirectory(data, sections);
  }

  byte[] read(CentralDirectoryRecord entry) throws IOException, ZipFormatException {
    return LocalFileRecord.getUncompressedData(
        data, entry, sections.getZipCentralDirectoryOffset());
  }

  /**
   * Returns a view in which these entries exist and are empty. apksig reads every entry and insists
   * that none is missing; this is how it is kept from entries that a device does not look at.
   */
  SignedZip withEmpty(Set<String> names)
      throws IOException, ApkFormatException, ZipFormatException {
    long entriesEnd = sections.getZipCentralDirectoryOffset();
    List<CentralDirectoryRecord> directory = new ArrayList<>(entries());
    directory.removeIf(entry -> names.contains(entry.getName()));
    ReadableDataSink tail = DataSinks.newInMemoryDataSink();
    byte[] deflatedNothing = {3, 0};
    for (String name : names) {
      directory.add(
          CentralDirectoryRecord.createWithDeflateCompressedData(
              name, 0, 0, 0, deflatedNothing.length, 0, entriesEnd + tail.size()));
      LocalFileRecord.outputRecordWithDeflateCompressedData(
          name, 0, 0, deflatedNothing, 0, 0, tail);
    }
    long directoryStart = tail.size();
    for (CentralDirectoryRecord entry : directory) {
      ByteBuffer encoded = ByteBuffer.allocate(entry.getSize());
      entry.copyTo(encoded);
      tail.consume(encoded.flip());
    }
    ByteBuffer end =
        EocdRecord.createWithModifiedCentralDirectoryInfo(
            sections.getZipEndOfCentralDirectory(),
            directory.size(),
            tail.size() - directoryStart,
            entriesEnd + directoryStart);
    return of(
        new ChainedDataSource(data.slice(0, entriesEnd), tail, DataSources.asDataSource(end)));
  }
}
