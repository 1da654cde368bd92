"""Leading the user to the places that deserve a look."""
