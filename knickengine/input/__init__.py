"""Everything that is read: members, configurations, plugins and lists."""
