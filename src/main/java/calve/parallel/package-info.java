/** The ranks of a run and the messages between them: the only user of MPJ Express. */
package calve.parallel;
