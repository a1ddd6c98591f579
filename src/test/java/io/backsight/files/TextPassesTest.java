package io.backsight.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.backsight.files.format.Input;
import io.backsight.files.format.Rows;
import io.backsight.files.value.ReadOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class TextPassesTest {
    /** The plan is made on the first pass and followed on the later ones, which split unquoted text by themselves. */
    @Property(tries = 1000, seed = "5")
    void eachPassGivesTheSameRows(
            @ForAll @StringLength(max = 30) @Chars({'a', '1', ',', ';', ' ', '\t', '\n', '\r', '测', '\u3000'})
                    String text)
            throws IOException {
        Rows rows = Rows.of(Input.of(text.getBytes(StandardCharsets.UTF_8), "f.csv"), ReadOptions.NONE, row -> false);
        assertThat(Rows.all(rows, 100, "a test")).isEqualTo(Rows.all(rows, 100, "a test"));
    }
}
