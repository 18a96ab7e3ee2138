/** Terms over a capture history, the ways to write them, and their compilation to a design. */
package org.recapture.design;
