module example {
    requires org.recapture;
}
