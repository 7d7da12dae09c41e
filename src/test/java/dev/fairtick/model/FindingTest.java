package dev.fairtick.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FindingTest {
    private static final List<Finding> FINDINGS = List.of(
            new Finding(Doubt.JUMP, "it jumped; a lot"),
            new Finding(Doubt.ON_RIDGE, "flat [here]"),
            Finding.unnamed("no luck"));

    @Test
    void storedTextGivesTheFindingsBack() {
        assertThat(Finding.join(FINDINGS)).isEqualTo("it jumped; a lot [jump]; flat [here] [on_ridge]; no luck");
        assertThat(Finding.split(Finding.join(FINDINGS))).isEqualTo(FINDINGS);
        assertThat(Finding.split("")).isEmpty();
    }

    @Test
    void onlyNamedReasonsAreLabelledWhateverADetailSays() {
        assertThat(Finding.labels(FINDINGS)).containsExactly("on_ridge", "jump");
        assertThat(Finding.labels(List.of(Finding.unnamed("no file x [jump]")))).isEmpty();
    }
}
