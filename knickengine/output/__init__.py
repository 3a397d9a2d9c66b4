"""Everything that is shown or written: text, tables, diagrams and documents."""
