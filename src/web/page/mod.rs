//! What the page needs beyond the public interface.
