package org.recapture.open;

import java.util.Optional;

/**
 * A common value, or why it or its test is missing.
 *
 * @param reason a clause
 */
record CommonResult(Optional<CommonValue> value, Optional<String> reason) {
    static CommonResult of(CommonValue value) {
        return new CommonResult(Optional.of(value), Optional.empty());
    }

    static CommonResult none(String reason) {
        return new CommonResult(Optional.empty(), Optional.of(reason));
    }
}
