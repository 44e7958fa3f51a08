/** The window that shows a live or a stored field. It is the only user of LWJGL. */
package org.wallray.viewer;
