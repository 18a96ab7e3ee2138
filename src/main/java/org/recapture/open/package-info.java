/** Models of a population that gains and loses units between occasions. */
package org.recapture.open;
