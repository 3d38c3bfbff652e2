/** Networks and demands in the files that planners keep, and the decoding of any text file. */
@NullMarked
package org.sheafpce.ted.file;

import org.jspecify.annotations.NullMarked;
