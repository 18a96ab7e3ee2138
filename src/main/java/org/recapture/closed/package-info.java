/** Models of a population that neither gains nor loses units during the study. */
package org.recapture.closed;
