package io.backsight.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.files.format.Input;
import io.backsight.files.value.ReadOptions;
import io.backsight.files.value.Summary;
import io.backsight.model.InvalidInput;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TroughFileTest {
    private static TroughFile read(String text) {
        return TroughFile.read(
                Input.of(text.replace("|", "\n").getBytes(StandardCharsets.UTF_8), "t.csv"), ReadOptions.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "offset,settlement|-5.5,-1.25|4,-3",
                "-5.5,-1.25|4,-3",
                "offset,settlement|-5.5,-1.25|0,9999|4,-3",
                "offset,settlement|-5.5,-1.25|0,-888|4,-3|Note: -888 = no data",
                "offset,settlement|-5.5,-1.25|0,-888.0|4,-3|Note: -888 = no data",
                "offset,settlement,status|-5.5,-1.25,ok|0,-80,invalid|4,-3,ok",
                "-5,5;-1,25|4;-3",
                "  -5.5   -1.25|   4.0   -3",
                "x (m)  s (mm)|-5.5 -1.25|4 -3",
                "Section A, 1 March||Point;Settlement [m];Offset|P1;−0,00125;−5,5|P2;/;0|P3;-0,003;4|Max;-0,003;",
                "测点,距中线距离(m),本次沉降,累计沉降(mm)|P1,-5.5,9,-1.25|P2,4,9,-3",
                "offset,settlement|cm,cm|-550,-0.125|400,-0.3",
                "[{\"offset\":-5.5,\"settlement\":-1.25},{\"offset\":4,\"settlement\":-3}]",
                "[{\"offset\":-5.5,\"settlement\":-1.25},{\"settlement\":-3,\"offset\":4}]"
            })
    void readsEachForm(String file) {
        TroughFile trough = read(file);
        assertThat(trough.summary().refused()).isZero();
        assertThat(trough.samples())
                .extracting(sample -> sample.offset() + " " + sample.mm())
                .containsExactly("-5.5 -1.25", "4.0 -3.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "elevations=offset,elevation|1,2",
                "--column=offset,rate|1,2",
                "one survey=date,offset,settlement|2026-03-01,1,2|2026-03-02,1,3",
                "--column=Horizontal movement|offset,displacement|1,2",
                "--column=Settlement since the previous survey|offset,settlement|1,2",
                "no header=a,b|1,2",
                "second table=offset,settlement|1,2|Next section|offset,total|1,2",
                "is read again=offset,settlement|1,2|2,2|offset,settlement|1,3|2,3"
            })
    void refusesWhatIsNotOneTrough(String example) {
        String[] parts = example.split("=", 2);
        assertThatThrownBy(() -> read(parts[1]))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining(parts[0]);
    }

    @Test
    void reportsAStatedSignAndBadRows() {
        TroughFile trough = read("offset,settlement|1,2|2,x|3,0,5|Note: settlement is negative");
        assertThat(trough.sign()).isEqualTo(-1);
        assertThat(trough.summary().refusals())
                .extracting(Summary.RefusedRow::row)
                .containsExactly(3L, 4L);
    }
}
