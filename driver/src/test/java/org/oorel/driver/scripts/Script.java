package org.oorel.driver.scripts;

import java.util.List;

/**
 * A parsed script. The README among the scripts describes the format.
 *
 * @param variants the connection properties of each run
 */
record Script(List<List<String>> variants, List<Step> steps) {}
