package org.sheafpce.daemon.config;

/**
 * A part of the file that stands for another package's settings. They are built as soon as it is
 * read, so that whatever their constructor refuses is reported with a line.
 */
interface Section<T> {
  T settings();
}
