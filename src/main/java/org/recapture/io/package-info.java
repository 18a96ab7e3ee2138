/** Reads capture data from the files that people keep, and writes them in standard layouts. */
package org.recapture.io;
