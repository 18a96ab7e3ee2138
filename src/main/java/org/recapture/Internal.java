package org.recapture;

import java.lang.annotation.Documented;

/** Marks what is public only so that the library's own packages can share it. It is not part of the API. */
@Documented
public @interface Internal {}
