namespace VfdFirmware.Core
{
    /// <summary>Partner Tech's CD5220 and its clones: ESC/POS, but with one window, which counts only in horizontal mode.</summary>
    internal sealed class Cd5220Protocol : EscPosProtocol
    {
        private int _left;
        private int _right;
        private int _row;

        internal Cd5220Protocol(ProtocolContext context)
            : base(context)
        {
            AddCommandsAfter(Escape, 4, 'W');
        }

        protected override void Reset(bool keepsMemory)
        {
            SetWindow(0, Screen.Width - 1, 0);
            base.Reset(keepsMemory);
        }

        protected override void SetMode(EdgeMode mode)
        {
            base.SetMode(mode);
            FindWindow();
        }

        protected override void FindWindow()
        {
            if (Cursor.Mode == EdgeMode.ScrollHorizontally)
            {
                Cursor.KeepWithin(_left, _row, _right, _row);
            }
            else
            {
                Cursor.KeepWithinScreen();
            }
        }

        /// <summary>ESC W s x1 x2 y. It has all four even to cancel.</summary>
        protected override int DefineWindow(int count)
        {
            // Columns count from 1, but the Python cd5220 package counts from 0.
            int first = Command[3] == 0 ? 0 : 1;
            int left = Command[3] - first;
            int right = Command[4] - first;
            int row = Command[5] - 1;
            if (Command[2] == 0)
            {
                SetWindow(0, Screen.Width - 1, 0);
            }
            else if (Command[2] == 1 && left <= right && right < Screen.Width && row >= 0 && row <= LastRow)
            {
                SetWindow(left, right, row);
            }

            FindWindow();
            return Done;
        }

        private void SetWindow(int left, int right, int row)
        {
            _left = left;
            _right = right;
            _row = row;
        }
    }
}
