package dev.haltlog.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptInputTest {
  private static final String SCRIPT = "select 'Zürich €';";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void readsEachEncoding(String charset) throws IOException {
    assertThat(ScriptInput.decode(SCRIPT.getBytes(Charset.forName(charset)))).isEqualTo(SCRIPT);
  }

  @Test
  void oneSequenceThatIsValidByAccidentDoesNotMakeUtf8() throws IOException {
    // In Windows-1252, the last two characters in quotes are the UTF-8 of U+07D3.
    String script = "select 'caf\u00e9', 'M\u00fcller', '\u201eGru\u00df\u201c';";
    assertThat(ScriptInput.decode(script.getBytes(Charset.forName("windows-1252"))))
        .isEqualTo(script);
  }

  @Test
  void damagedTextIsRefused() {
    byte[] bytes = SCRIPT.getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xFF;
    assertThatThrownBy(() -> ScriptInput.decode(bytes))
        .hasMessageContaining("has a byte that is not");
  }
}
