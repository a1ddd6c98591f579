package io.backsight.service.history.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.backsight.model.InvalidInput;
import io.backsight.service.history.Postgres;
import io.backsight.service.history.Sites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseAddressTest {
    @Test
    void passwordsLeaveTheUrl() {
        DatabaseAddress address = DatabaseAddress.postgres(
                "jdbc:postgresql://db/x?user=u&password=se%26cret&sslpassword=key&ssl=true", null);

        assertThat(address.url()).isEqualTo("jdbc:postgresql://db/x?user=u&ssl=true");
        assertThat(address.properties()).containsEntry("password", "se&cret").containsEntry("sslpassword", "key");
        assertThat(address).hasToString("jdbc:postgresql://db/x");
    }

    @Test
    void aPasswordMayBeGivenApart() throws Exception {
        String[] url = Postgres.fresh().url().split("&password=", -1);
        try (Database wrong = new Database(DatabaseAddress.postgres(url[0], "secret"));
                Database right = new Database(DatabaseAddress.postgres(url[0], url[1]))) {
            assertThatThrownBy(wrong::migrate)
                    .hasMessageContaining("password authentication failed")
                    .hasMessageNotContaining("secret");
            right.migrate();
            assertThat(new Sites(right).all()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgres://u:secret@db/x",
                "jdbc:postgresql://u:secret@db/x",
                "jdbc:postgresql://db/x;password=secret",
                "jdbc:postgresql://db/x&password=secret",
                "jdbc:postgresql://db/x?password=secret%",
                "jdbc:postgresql://db/x?password=my&secret",
                "jdbc:postgresql://db/x?user=u;password=secret",
                "jdbc:h2:mem:secret"
            })
    void aWrongAddressIsRefusedWithoutBeingQuoted(String url) {
        assertThatThrownBy(() -> DatabaseAddress.postgres(url, null))
                .isInstanceOf(InvalidInput.class)
                .hasMessageNotContaining("secret")
                .hasNoCause();
    }
}
