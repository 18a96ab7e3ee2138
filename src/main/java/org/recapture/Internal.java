package org.recapture;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only so that the library's own packages can share it. It is not part of the API. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
