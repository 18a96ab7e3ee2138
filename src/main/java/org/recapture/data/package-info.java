/** Immutable capture data. Occasions are numbered from 1. */
package org.recapture.data;
