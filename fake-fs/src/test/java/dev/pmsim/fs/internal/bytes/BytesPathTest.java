package dev.pmsim.fs.internal.bytes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ReadOnlyFileSystemException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BytesPathTest {
  private final Path file = BytesPath.of("a.apk", new byte[] {1, 2, 3, 4, 9}, 4);

  @Test
  void filesReadsItUpToItsLength(@TempDir Path directory) throws IOException {
    assertThat(Files.isRegularFile(file)).isTrue();
    assertThat(Files.size(file)).isEqualTo(4);
    assertThat(Files.readAllBytes(file)).containsExactly(1, 2, 3, 4);
    assertThat(Files.copy(file, directory.resolve(file.getFileName().toString())))
        .hasFileName("a.apk")
        .hasBinaryContent(new byte[] {1, 2, 3, 4});
  }

  @Test
  void aChannelReadsFromAnyPosition() throws IOException {
    FileChannel channel = FileChannel.open(file);
    ByteBuffer buffer = ByteBuffer.allocate(8);
    assertThat(channel.read(buffer, 3)).isEqualTo(1);
    assertThat(channel.position(1).read(buffer)).isEqualTo(3);
    assertThat(channel.read(buffer)).isEqualTo(-1);
    assertThat(channel.read(buffer, 100)).isEqualTo(-1);
    assertThat(buffer.array()).startsWith(4, 2, 3, 4, 0);

    channel.close();
    assertThatThrownBy(() -> channel.read(buffer, 0)).isInstanceOf(ClosedChannelException.class);
  }

  @Test
  void itCannotBeChanged() {
    assertThatThrownBy(() -> Files.write(file, new byte[1]))
        .isInstanceOf(ReadOnlyFileSystemException.class);
    assertThatThrownBy(() -> Files.delete(file)).isInstanceOf(ReadOnlyFileSystemException.class);
  }
}
